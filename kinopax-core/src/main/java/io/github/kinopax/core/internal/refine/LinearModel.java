package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/**
 * Minimises linearised {@link Residuals} plus a damping term, by a primal-dual interior-point method (Nocedal and Wright,
 * <i>Numerical Optimization</i>, 2nd edition, section 16.6). A one-sided row of value v counts ½ (v + slack)² with a slack
 * that is not negative, and its force is v + slack. Two or three passes make a good step, however many limits it meets.
 * It keeps its memory from query to query.
 */
final class LinearModel {
    private static final int MAX_PASSES = 12;

    /**
     * The duality gap at first, as a share of the rows' sum: this share of the likely gain, within bounds. A wide gap takes
     * fewer passes, but keeps a weak robot from using all its force.
     */
    private static final double GAP_PER_GAIN = 0.3;

    private static final double LEAST_GAP = 0.005;
    private static final double MOST_GAP = 0.1;

    /** The most that a pass aims to shrink the gap by. */
    private static final double FALL = 0.1;

    /** The most of the way to zero that a force or a slack goes in a pass. */
    private static final double TO_BOUNDARY = 0.95;

    /** Passes end once the gap is below what is gained so far, or below this share of the sum. */
    private static final double SLIGHT_GAP = 0.003;

    final Residuals rows;
    private final ChainSolver solver;
    private final int states;
    private final int width;
    private final double[] local;

    private double[] change = {};
    private double[] direction = {};

    /** Each row's value after the change, and after the change that a pass aims for. */
    private double[] values = {};

    private double[] aims = {};

    private double[] forces = {};
    private double[] slacks = {};
    private double[] weights = {};
    private double[] pulls = {};
    private int passes;

    LinearModel(int states, int controls) {
        this.states = states;
        width = states + controls;
        rows = new Residuals(2 * width + 1);
        solver = new ChainSolver(width, states);
        local = new double[2 * width + 1];
    }

    /** Returns how often the last {@link #minimise} went through the intervals. */
    int passes() {
        return passes;
    }

    /** Returns the best change of the unknowns, in the order of {@link Knots#move}. It lasts until the next call.
     *
     * @param likelyGain the share of the sum that it may gain
     */
    double[] minimise(double[] damping, double likelyGain, Runnable checkpoint) {
        reset();
        solver.load(rows, damping, checkpoint);
        double sum = rows.sum();
        int limits = 1;
        for (int row = 0; row < rows.rows(); row++) {
            limits += rows.oneSided[row] ? 1 : 0;
        }
        double gap = Math.max(LEAST_GAP, Math.min(MOST_GAP, GAP_PER_GAIN * likelyGain)) * sum + Float.MIN_NORMAL;
        centre(gap / limits);
        double fall = FALL;
        double gained = 0;
        for (passes = 1; ; passes++) {
            aim(fall * gap / limits);
            double length = advance();
            gap = 0;
            for (int row = 0; row < rows.rows(); row++) {
                gap += rows.oneSided[row] ? forces[row] * slacks[row] : 0;
            }
            double before = gained;
            gained = gain(1);
            double left = (1 - length) * (1 - length);
            fall = Math.max(FALL, left);
            double doubt = gap + left / length * Math.abs(gained - before);
            if (passes == MAX_PASSES
                    || !(sum > 0 && length > 0)
                    || (gained > 0 && doubt < Math.max(gained, SLIGHT_GAP * sum))) {
                return change;
            }
        }
    }

    /** Gives each one-sided row the force and the slack that fit its value, and have a given product. */
    private void centre(double product) {
        for (int row = 0; row < rows.rows(); row++) {
            if (rows.oneSided[row]) {
                double value = values[row];
                double larger = (Math.abs(value) + Math.sqrt(value * value + 4 * product)) / 2;
                forces[row] = value > 0 ? larger : product / larger;
                slacks[row] = value > 0 ? product / larger : larger;
            }
        }
    }

    /** Finds where Newton's method leads, toward a product of each force and its slack. */
    private void aim(double product) {
        for (int row = 0; row < rows.rows(); row++) {
            if (rows.oneSided[row]) {
                weights[row] = forces[row] / (forces[row] + slacks[row]);
                pulls[row] = weights[row] * (rows.values[row] + slacks[row] + product / forces[row]);
            }
        }
        solver.minimise(rows, weights, pulls, direction);
        for (int interval = 0; interval < rows.intervals(); interval++) {
            solver.pace(interval);
            gather(interval);
            for (int row = rows.firstRows[interval]; row < rows.firstRows[interval + 1]; row++) {
                double value = rows.values[row];
                for (int at = rows.starts[row], end = rows.starts[row + 1]; at < end; at++) {
                    value += rows.entries[at] * local[rows.columns[at]];
                }
                aims[row] = value;
            }
        }
    }

    /** Goes as far toward the aim as keeps the slacks positive, and returns that share. The forces go by a share of their own. */
    private double advance() {
        double primal = 1;
        double dual = 1;
        for (int row = 0; row < rows.rows(); row++) {
            if (rows.oneSided[row]) {
                pulls[row] += weights[row] * (aims[row] - rows.values[row]);
                double ofSlack = slacks[row] - (pulls[row] - aims[row]);
                double ofForce = forces[row] - pulls[row];
                primal = primal * ofSlack > TO_BOUNDARY * slacks[row] ? TO_BOUNDARY * slacks[row] / ofSlack : primal;
                dual = dual * ofForce > TO_BOUNDARY * forces[row] ? TO_BOUNDARY * forces[row] / ofForce : dual;
            }
        }
        for (int row = 0; row < rows.rows(); row++) {
            values[row] += primal * (aims[row] - values[row]);
            if (rows.oneSided[row]) {
                slacks[row] += primal * (pulls[row] - aims[row] - slacks[row]);
                forces[row] += dual * (pulls[row] - forces[row]);
            }
        }
        for (int i = 0; i < change.length; i++) {
            change[i] += primal * (direction[i] - change[i]);
        }
        return primal;
    }

    /**
     * Returns the second-order correction of a share of the last change: the further change that makes up for how the
     * defects there, as the residuals last saw them, differ from the model's. It lets steps follow a curved valley.
     */
    double[] correction(double share) {
        Arrays.fill(direction, 0);
        for (int interval = 0; interval < rows.intervals(); interval++) {
            solver.pace(interval);
            gather(interval);
            for (int i = 0; i < states; i++) {
                int row = rows.firstRows[interval] + i;
                double pull = rows.defects[interval * states + i] - valueAt(row, share);
                for (int at = rows.starts[row], end = rows.starts[row + 1]; at < end; at++) {
                    local[rows.columns[at]] += pull * rows.entries[at];
                }
            }
            System.arraycopy(local, 0, direction, (interval + 1) * width, width);
            System.arraycopy(local, width, direction, interval * width, width);
            direction[direction.length - 1] = local[2 * width];
        }
        solver.solve(direction);
        return direction;
    }

    /** Returns by how much the rows' half sum of squares falls along a share of the last change. */
    double gain(double share) {
        double gain = 0;
        for (int row = 0; row < rows.rows(); row++) {
            double before = rows.values[row];
            double after = valueAt(row, share);
            if (rows.oneSided[row]) {
                before = before > 0 ? before : 0;
                after = after > 0 ? after : 0;
            }
            gain += (before - after) * (before + after);
        }
        return gain / 2;
    }

    private double valueAt(int row, double share) {
        return rows.values[row] + share * (values[row] - rows.values[row]);
    }

    private void reset() {
        int unknowns = (rows.intervals() + 1) * width + 1;
        if (change.length != unknowns) {
            direction = new double[unknowns];
            change = new double[unknowns];
        }
        if (values.length < rows.rows()) {
            aims = new double[rows.values.length];
            forces = new double[aims.length];
            slacks = new double[aims.length];
            weights = new double[aims.length];
            pulls = new double[aims.length];
            values = new double[aims.length];
        }
        Arrays.fill(change, 0);
        System.arraycopy(rows.values, 0, values, 0, rows.rows());
    }

    private void gather(int interval) {
        System.arraycopy(direction, (interval + 1) * width, local, 0, width);
        System.arraycopy(direction, interval * width, local, width, width);
        local[2 * width] = direction[direction.length - 1];
    }
}
