package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/**
 * Solves the normal equations of a chain of intervals in time linear in their number.
 *
 * <p>Going backwards, each interval's rows are added to the quadratic cost-to-go of its later knot, and that knot is
 * eliminated, which leaves the cost-to-go of the earlier one. The step's length, which all share, is eliminated last.
 */
final class Riccati {
    private final int width;

    /** How many numbers of the first knot never move: its state. */
    private final int fixed;

    /** The column of the step's length. The gradient stands after it. */
    private final int time;

    private final Runnable checkpoint;

    /** The upper triangle of the interval at hand. */
    private final double[][] front;

    /** The eliminated rows of each knot. */
    private double[][][] pivots = new double[0][][];

    private final double[] local;

    Riccati(int width, int fixed, Runnable checkpoint) {
        this.width = width;
        this.fixed = fixed;
        this.checkpoint = checkpoint;
        time = 2 * width;
        front = new double[time + 1][time + 2];
        local = new double[time + 1];
    }

    /**
     * Finds the Newton direction of ½ Σ row² + ½ Σ damping · change², over the rows that count.
     *
     * @param values of the rows at the change so far
     * @param damping for each number of a knot, then for the step's length
     */
    void solve(Residuals rows, double[] values, int intervals, double[] damping, double[] change, double[] direction) {
        reserve(intervals + 1);
        int last = (intervals + 1) * width;
        for (int i = width; i <= time; i++) {
            Arrays.fill(front[i], 0);
        }
        front[time][time] = damping[width];
        front[time][time + 1] = damping[width] * change[last];
        for (int knot = intervals; knot >= 0; knot--) {
            checkpoint.run();
            shift(knot);
            for (int i = 0; i < width; i++) {
                front[i][i] += damping[i];
                front[i][time + 1] += damping[i] * change[knot * width + i];
            }
            if (knot > 0) {
                for (int row = rows.firstRows[knot - 1]; row < rows.firstRows[knot]; row++) {
                    if (values[row] > 0 || !rows.oneSided[row]) {
                        add(rows, row, values[row]);
                    }
                }
            } else {
                for (int i = 0; i < fixed; i++) {
                    front[i][i] = Double.POSITIVE_INFINITY;
                }
            }
            for (int i = 0; i < width; i++) {
                eliminate(i);
            }
        }
        Arrays.fill(local, 0);
        local[time] = -front[time][time + 1] / front[time][time];
        direction[last] = local[time];
        for (int knot = 0; knot <= intervals; knot++) {
            checkpoint.run();
            substitute(pivots[knot]);
            System.arraycopy(local, 0, direction, knot * width, width);
            System.arraycopy(local, 0, local, width, width);
        }
    }

    private void reserve(int knots) {
        if (pivots.length < knots) {
            int old = pivots.length;
            pivots = Arrays.copyOf(pivots, knots);
            for (int knot = old; knot < knots; knot++) {
                checkpoint.run();
                pivots[knot] = new double[width][time + 2];
            }
        }
    }

    /** Makes the earlier knot of the last interval the later knot of the next. */
    private void shift(int knot) {
        for (int i = 0; i < width; i++) {
            double[] from = front[width + i];
            double[] to = pivots[knot][i];
            System.arraycopy(from, width, to, 0, width);
            Arrays.fill(to, width, time, 0);
            to[time] = from[time];
            to[time + 1] = from[time + 1];
            Arrays.fill(from, width, time + 2, 0);
            front[i] = to;
        }
    }

    private void add(Residuals rows, int row, double value) {
        int[] columns = rows.columns;
        double[] entries = rows.entries;
        int end = rows.starts[row + 1];
        for (int a = rows.starts[row]; a < end; a++) {
            double[] target = front[columns[a]];
            double entry = entries[a];
            for (int b = a; b < end; b++) {
                target[columns[b]] += entry * entries[b];
            }
            target[time + 1] += entry * value;
        }
    }

    private void eliminate(int index) {
        double[] pivot = front[index];
        double inverse = 1 / pivot[index];
        for (int i = index + 1; i <= time; i++) {
            double factor = pivot[i] * inverse;
            if (factor != 0) {
                double[] target = front[i];
                for (int column = i; column < pivot.length; column++) {
                    target[column] -= factor * pivot[column];
                }
            }
        }
    }

    private void substitute(double[][] rows) {
        for (int i = width - 1; i >= 0; i--) {
            double[] row = rows[i];
            double sum = row[time + 1];
            for (int column = i + 1; column <= time; column++) {
                sum += row[column] * local[column];
            }
            local[i] = -sum / row[i];
        }
    }
}
