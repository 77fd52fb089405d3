package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/**
 * Minimises linearised {@link Residuals} plus a damping term. One-sided rows make that piecewise quadratic, so it takes
 * a few Newton steps, each with an exact line search.
 */
final class LinearModel {
    private static final int MAX_PASSES = (int) T.get("passes", 8);
    private static final int MAX_SEARCH_STEPS = 12;

    /** Passes end once the last one could have gained no more than this share of what is gained so far. */
    private static final double ENOUGH = T.get("enough", 0.1);

    private final Residuals rows;
    private final Riccati riccati;
    private final int width;
    private final Runnable checkpoint;
    private final double[] local;
    private double[] change = new double[0];
    private double[] direction = new double[0];
    private double[] values = new double[0];
    private double[] rates = new double[0];
    private long passes;

    LinearModel(Residuals rows, Scales scales, Runnable checkpoint) {
        this.rows = rows;
        this.checkpoint = checkpoint;
        width = scales.states + scales.controls;
        riccati = new Riccati(width, scales.states, checkpoint);
        local = new double[2 * width + 1];
    }

    /** Returns how many intervals have been eliminated so far. */
    long work() {
        return passes;
    }

    /** Returns the best change of the unknowns, in the order of {@link Mesh#move}. It lasts until the next call. */
    double[] minimise(int intervals, double[] damping) {
        int unknowns = (intervals + 1) * width + 1;
        if (change.length != unknowns) {
            change = new double[unknowns];
            direction = new double[unknowns];
        }
        if (values.length < rows.rows()) {
            values = new double[rows.values.length];
            rates = new double[values.length];
        }
        Arrays.fill(change, 0);
        System.arraycopy(rows.values, 0, values, 0, rows.rows());
        double gained = 0;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            passes += intervals;
            T.passes++;
            riccati.solve(rows, values, intervals, damping, change, direction);
            project(intervals);
            Line line = line(damping);
            double descent = -slopeAt(line, 0);
            if (!(descent > 0)) {
                break;
            }
            double length = search(line, descent);
            gained += length * descent;
            if (!advance(length) || descent * Math.abs(1 - length) < ENOUGH * gained) {
                break;
            }
        }
        return change;
    }

    /** Returns by how much the rows' half sum of squares falls along a share of the last change. */
    double gain(double share) {
        double gain = 0;
        for (int row = 0; row < rows.rows(); row++) {
            double before = rows.values[row];
            double after = before + share * (values[row] - before);
            if (rows.oneSided[row]) {
                before = Math.max(before, 0);
                after = Math.max(after, 0);
            }
            gain += (before - after) * (before + after);
        }
        return gain / 2;
    }

    /** Finds how fast each row changes along the direction. */
    private void project(int intervals) {
        local[2 * width] = direction[direction.length - 1];
        for (int interval = 0; interval < intervals; interval++) {
            checkpoint.run();
            System.arraycopy(direction, (interval + 1) * width, local, 0, width);
            System.arraycopy(direction, interval * width, local, width, width);
            for (int row = rows.firstRows[interval]; row < rows.firstRows[interval + 1]; row++) {
                double rate = 0;
                for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
                    rate += rows.entries[at] * local[rows.columns[at]];
                }
                rates[row] = rate;
            }
        }
    }

    /** The damping term's slope along the direction, at its start and per unit of length. */
    private record Line(double slope, double curvature) {}

    private Line line(double[] damping) {
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < change.length; i++) {
            double weighted = damping[i == change.length - 1 ? width : i % width] * direction[i];
            slope += weighted * change[i];
            curvature += weighted * direction[i];
        }
        return new Line(slope, curvature);
    }

    private double slopeAt(Line line, double length) {
        checkpoint.run();
        double slope = line.slope + length * line.curvature;
        for (int row = 0; row < rows.rows(); row++) {
            double value = values[row] + length * rates[row];
            if (value > 0 || !rows.oneSided[row]) {
                slope += value * rates[row];
            }
        }
        return slope;
    }

    /** Returns where the slope, which rises, passes zero, or 1 if that comes first. It is the Illinois method. */
    private double search(Line line, double descent) {
        double low = 0;
        double high = 1;
        double atLow = -descent;
        double atHigh = slopeAt(line, 1);
        double length = 1;
        double slope = Math.max(atHigh, 0);
        for (int step = 0; step < MAX_SEARCH_STEPS && Math.abs(slope) > 0.01 * descent; step++) {
            length = step % 2 == 0 ? low - atLow * (high - low) / (atHigh - atLow) : (low + high) / 2;
            slope = slopeAt(line, length);
            if (slope > 0) {
                high = length;
                atHigh = slope;
            } else {
                low = length;
                atLow = slope;
            }
        }
        return length;
    }

    /** Moves along the direction, and returns whether any row began or ceased to count. */
    private boolean advance(double length) {
        for (int i = 0; i < change.length; i++) {
            change[i] += length * direction[i];
        }
        boolean switched = false;
        for (int row = 0; row < rows.rows(); row++) {
            double value = values[row] + length * rates[row];
            switched |= rows.oneSided[row] && (value > 0) != (values[row] > 0);
            values[row] = value;
        }
        return switched || length < 1;
    }
}
