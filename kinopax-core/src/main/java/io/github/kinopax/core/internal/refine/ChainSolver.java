package io.github.kinopax.core.internal.refine;

import io.github.kinopax.core.internal.control.Riccati;
import java.util.Arrays;

/**
 * Solves the normal equations of a chain of intervals in time linear in their number, by the {@link Riccati} recursion.
 *
 * <p>Going backwards, each interval's rows are added to the quadratic cost-to-go of its later knot, and that knot is
 * eliminated, which leaves the cost-to-go of the earlier one. The step's length, which all share, is eliminated last.
 */
final class ChainSolver {
    private final int width;

    /** How many numbers of the first knot never move: its state. */
    private final int fixed;

    /** The column of the step's length. */
    private final int time;

    private final Runnable checkpoint;

    /** The upper triangle of the interval at hand. */
    private final double[][] front;

    /** The eliminated rows of each knot. */
    private double[][][] pivots = new double[0][][];

    private final double[] local;
    private int intervals;

    ChainSolver(int width, int fixed, Runnable checkpoint) {
        this.width = width;
        this.fixed = fixed;
        this.checkpoint = checkpoint;
        time = 2 * width;
        front = new double[time + 1][time + 1];
        local = new double[time + 1];
    }

    /**
     * Factors the Hessian of ½ Σ row² + ½ Σ damping · change², over the rows that count.
     *
     * @param counts for each row
     * @param damping for each number of a knot, then for the step's length
     */
    void factor(Residuals rows, boolean[] counts, int intervalCount, double[] damping) {
        intervals = intervalCount;
        reserve(intervals + 1);
        for (int i = width; i <= time; i++) {
            Arrays.fill(front[i], 0);
        }
        front[time][time] = damping[width];
        for (int knot = intervals; knot > 0; knot--) {
            checkpoint.run();
            shift(knot, damping);
            for (int row = rows.firstRows[knot - 1]; row < rows.firstRows[knot]; row++) {
                if (counts[row]) {
                    add(rows, row);
                }
            }
            Riccati.eliminate(front, width);
        }
        shift(0, damping);
        for (int i = 0; i < fixed; i++) {
            front[i][i] = Double.POSITIVE_INFINITY;
        }
        Riccati.eliminate(front, width);
    }

    /** Turns a gradient, in the order of {@link Knots#move}, into the Newton direction. */
    void solve(double[] vector) {
        int last = (intervals + 1) * width;
        local[time] = vector[last];
        System.arraycopy(vector, intervals * width, local, width, width);
        for (int knot = intervals; knot >= 0; knot--) {
            checkpoint.run();
            System.arraycopy(local, width, local, 0, width);
            System.arraycopy(vector, Math.max(knot - 1, 0) * width, local, width, width);
            for (int i = 0; i < width; i++) {
                Riccati.subtract(local, local[i] / pivots[knot][i][i], pivots[knot][i], i + 1);
            }
            System.arraycopy(local, 0, vector, knot * width, width);
        }
        local[time] /= -front[time][time];
        vector[last] = local[time];
        for (int knot = 0; knot <= intervals; knot++) {
            checkpoint.run();
            System.arraycopy(vector, knot * width, local, 0, width);
            for (int i = width - 1; i >= 0; i--) {
                local[i] = Riccati.substitute(pivots[knot][i], i, local[i], local);
            }
            System.arraycopy(local, 0, vector, knot * width, width);
            System.arraycopy(local, 0, local, width, width);
        }
    }

    private void reserve(int knots) {
        if (pivots.length < knots) {
            int old = pivots.length;
            pivots = Arrays.copyOf(pivots, knots);
            for (int knot = old; knot < knots; knot++) {
                checkpoint.run();
                pivots[knot] = new double[width][time + 1];
            }
        }
    }

    /** Makes the earlier knot of the last interval the later knot of the next, and damps it. */
    private void shift(int knot, double[] damping) {
        for (int i = 0; i < width; i++) {
            double[] from = front[width + i];
            double[] to = pivots[knot][i];
            System.arraycopy(from, width, to, 0, width);
            Arrays.fill(to, width, time, 0);
            to[time] = from[time];
            to[i] += damping[i];
            Arrays.fill(from, width, time + 1, 0);
            front[i] = to;
        }
    }

    private void add(Residuals rows, int row) {
        int[] columns = rows.columns;
        double[] entries = rows.entries;
        int end = rows.starts[row + 1];
        for (int a = rows.starts[row]; a < end; a++) {
            double[] target = front[columns[a]];
            double entry = entries[a];
            for (int b = a; b < end; b++) {
                target[columns[b]] += entry * entries[b];
            }
        }
    }
}
