package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/**
 * Minimises linearised {@link Residuals} plus a damping term. One-sided rows make that piecewise quadratic, so it takes
 * a few Newton steps, each with an exact line search (Keerthi and DeCoste, "A modified finite Newton method", JMLR 6, 2005).
 */
final class LinearModel {
    private static final int MAX_PASSES = 4;
    private static final int MAX_SEARCH_STEPS = 20;

    /** Passes end once the last one could have gained no more than this share of what is gained so far. */
    private static final double ENOUGH = 0.3;

    private final Residuals rows;
    private final ChainSolver solver;
    private final int states;
    private final int width;
    private final Runnable checkpoint;
    private final double[] local;
    private int intervals;
    private double[] change = new double[0];
    private double[] direction = new double[0];

    /** Each row's value after the change, and how fast it changes along the direction. */
    private double[] values = new double[0];

    private double[] rates = new double[0];

    /** Whether each row counts after the change. */
    private boolean[] counts = new boolean[0];

    /** The slope and the curvature along the direction of all that is not one-sided. */
    private double slope;

    private double curvature;
    private long work;

    LinearModel(Residuals rows, Units units, Runnable checkpoint) {
        this.rows = rows;
        this.checkpoint = checkpoint;
        states = units.states;
        width = states + units.controls;
        solver = new ChainSolver(width, states, checkpoint);
        local = new double[2 * width + 1];
    }

    /** Returns how many intervals have been eliminated so far. */
    long work() {
        return work;
    }

    /** Returns the best change of the unknowns, in the order of {@link Knots#move}. It lasts until the next call. */
    double[] minimise(int intervalCount, double[] damping) {
        reset(intervalCount);
        double gained = 0;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            work += intervals;
            solver.factor(rows, counts, intervals, damping);
            for (int i = 0; i < change.length; i++) {
                direction[i] = dampingOf(i, damping) * change[i];
            }
            for (int row = 0; row < rows.rows(); row++) {
                rates[row] = counts[row] ? values[row] : 0;
            }
            descend(rates);
            double descent = project(damping);
            if (!(descent > 0)) {
                break;
            }
            double length = search(descent);
            gained += length * descent;
            if (!advance(length) || descent * (1 - length) < ENOUGH * gained) {
                break;
            }
        }
        return change;
    }

    /**
     * Returns the second-order correction of a share of the last change: the further change that makes up for how the
     * defects there, as the residuals last saw them, differ from the model's. It lets steps follow a curved valley.
     */
    double[] correction(double share) {
        Arrays.fill(rates, 0, rows.rows(), 0);
        for (int interval = 0; interval < intervals; interval++) {
            for (int i = 0; i < states; i++) {
                int row = rows.firstRows[interval] + i;
                rates[row] = rows.defects[interval * states + i] - valueAt(row, share);
            }
        }
        Arrays.fill(direction, 0);
        descend(rates);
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

    private void reset(int intervalCount) {
        intervals = intervalCount;
        int unknowns = (intervals + 1) * width + 1;
        if (change.length != unknowns) {
            change = new double[unknowns];
            direction = new double[unknowns];
        }
        if (values.length < rows.rows()) {
            values = new double[rows.values.length];
            rates = new double[values.length];
            counts = new boolean[values.length];
        }
        Arrays.fill(change, 0);
        System.arraycopy(rows.values, 0, values, 0, rows.rows());
        for (int row = 0; row < rows.rows(); row++) {
            counts[row] = values[row] > 0 || !rows.oneSided[row];
        }
    }

    private double dampingOf(int unknown, double[] damping) {
        return damping[unknown == change.length - 1 ? width : unknown % width];
    }

    /** Adds each row's derivatives times a pull to the gradient in {@link #direction}, and solves for it. */
    private void descend(double[] pulls) {
        for (int interval = 0; interval < intervals; interval++) {
            checkpoint.run();
            gather(interval);
            for (int row = rows.firstRows[interval]; row < rows.firstRows[interval + 1]; row++) {
                double pull = pulls[row];
                for (int at = rows.starts[row], end = pull == 0 ? at : rows.starts[row + 1]; at < end; at++) {
                    local[rows.columns[at]] += pull * rows.entries[at];
                }
            }
            System.arraycopy(local, 0, direction, (interval + 1) * width, width);
            System.arraycopy(local, width, direction, interval * width, width);
            direction[direction.length - 1] = local[2 * width];
        }
        solver.solve(direction);
    }

    private void gather(int interval) {
        System.arraycopy(direction, (interval + 1) * width, local, 0, width);
        System.arraycopy(direction, interval * width, local, width, width);
        local[2 * width] = direction[direction.length - 1];
    }

    /** Finds how fast everything changes along the direction, and returns how steeply the sum falls at its start. */
    private double project(double[] damping) {
        slope = 0;
        curvature = 0;
        for (int i = 0; i < change.length; i++) {
            double weighted = dampingOf(i, damping) * direction[i];
            slope += weighted * change[i];
            curvature += weighted * direction[i];
        }
        double ofLimits = 0;
        for (int interval = 0; interval < intervals; interval++) {
            checkpoint.run();
            gather(interval);
            for (int row = rows.firstRows[interval]; row < rows.firstRows[interval + 1]; row++) {
                double rate = 0;
                for (int at = rows.starts[row], end = rows.starts[row + 1]; at < end; at++) {
                    rate += rows.entries[at] * local[rows.columns[at]];
                }
                rates[row] = rate;
                if (!rows.oneSided[row]) {
                    slope += values[row] * rate;
                    curvature += rate * rate;
                } else if (values[row] > 0) {
                    ofLimits += values[row] * rate;
                }
            }
        }
        return -(slope + ofLimits);
    }

    /** Returns where the slope along the direction passes zero, or 1 if that comes first, by Newton's method. */
    private double search(double descent) {
        double low = 0;
        double high = 1;
        double length = 1;
        for (int step = 0; step < MAX_SEARCH_STEPS; step++) {
            checkpoint.run();
            double first = slope + length * curvature;
            double second = curvature;
            for (int row = 0; row < rows.rows(); row++) {
                double value = values[row] + length * rates[row];
                if (value > 0 && rows.oneSided[row]) {
                    first += value * rates[row];
                    second += rates[row] * rates[row];
                }
            }
            if (Math.abs(first) < 0.01 * descent || (first < 0 && length == 1)) {
                return length;
            }
            low = first < 0 ? length : low;
            high = first < 0 ? high : length;
            length -= first / second;
            length = length > low && length < high ? length : (low + high) / 2;
        }
        return low;
    }

    /** Moves along the direction, and returns whether any row began or ceased to count. */
    private boolean advance(double length) {
        for (int i = 0; i < change.length; i++) {
            change[i] += length * direction[i];
        }
        boolean switched = false;
        for (int row = 0; row < rows.rows(); row++) {
            double value = values[row] + length * rates[row];
            boolean count = value > 0 || !rows.oneSided[row];
            switched |= count != counts[row];
            counts[row] = count;
            values[row] = value;
        }
        return switched;
    }
}
