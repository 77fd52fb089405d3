package io.github.kinopax.core.internal.refine;

import io.github.kinopax.core.internal.control.Riccati;
import java.util.Arrays;

/**
 * Solves the normal equations of a chain of intervals in time linear in their number, by the {@link Riccati} recursion.
 *
 * <p>Going backwards, each interval's rows are added to the quadratic cost-to-go of its later knot, and that knot is
 * eliminated, which leaves the cost-to-go of the earlier one. The step's length, which all share, is eliminated last.
 * Vectors are in the order of {@link Knots#move}.
 */
final class ChainSolver {
    private static final int KNOTS_PER_CHECKPOINT = 32;

    private final int width;

    /** How many numbers of the first knot never move: its state. */
    private final int fixed;

    /** The columns of the step's length and of the gradient. */
    private final int time;

    private final int gradient;

    /** The upper triangle of the interval at hand.  */
    private final double[][] front;

    /** What the damping and the two-sided rows of the interval before each knot come to. */
    private double[][][] forms = new double[0][][];

    /** The eliminated rows of each knot. */
    private double[][][] pivots = new double[0][][];

    private final double[] local;
    private int intervals;
    private Runnable checkpoint = () -> {};

    ChainSolver(int width, int fixed) {
        this.width = width;
        this.fixed = fixed;
        time = 2 * width;
        gradient = time + 1;
        front = new double[gradient][gradient + 1];

        local = new double[gradient];
    }

    /**
     * Takes up ½ Σ row² over the two-sided rows, and ½ Σ damping · change².
     *
     * @param damping for each number of a knot, then for the step's length
     */
    void load(Residuals rows, double[] damping, Runnable newCheckpoint) {
        checkpoint = newCheckpoint;
        intervals = rows.intervals();
        if (forms.length <= intervals) {
            pivots = Arrays.copyOf(pivots, intervals + 1);
            forms = Arrays.copyOf(forms, intervals + 1);
        }
        for (int knot = 0; knot <= intervals; knot++) {
            pace(knot);
            if (forms[knot] == null) {
                pivots[knot] = new double[width][gradient + 1];
                forms[knot] = new double[gradient][gradient + 1];
            }
            double[][] form = forms[knot];
            for (int i = 0; i < gradient; i++) {
                Arrays.fill(form[i], i, gradient + 1, 0);
            }
            for (int i = 0; i < width; i++) {
                form[i][i] = knot == 0 && i < fixed ? Double.POSITIVE_INFINITY : damping[i];
            }
            for (int row = rows.firstRows[Math.max(0, knot - 1)]; row < rows.firstRows[knot]; row++) {
                if (!rows.oneSided[row]) {
                    add(form, rows, row, 1, rows.values[row]);
                }
            }
        }
        forms[0][time][time] = damping[width];
    }

    /** Writes the change that minimises that, plus ½ weight · rise² + pull · rise for the rise of each one-sided row. */
    void minimise(Residuals rows, double[] weights, double[] pulls, double[] change) {
        for (int i = width; i <= time; i++) {
            Arrays.fill(front[i], 0);
        }
        for (int knot = intervals; knot >= 0; knot--) {
            pace(knot);
            shift(knot);
            for (int row = rows.firstRows[Math.max(0, knot - 1)]; row < rows.firstRows[knot]; row++) {
                if (rows.oneSided[row]) {
                    add(front, rows, row, weights[row], pulls[row]);
                }
            }
            Riccati.eliminate(front, width);
            for (int i = 0; i < width; i++) {
                change[knot * width + i] = front[i][gradient];
            }
        }
        substitute(change, front[time][gradient]);
    }

    /** Turns another gradient into its Newton direction, by the factors of the last {@link #minimise}. */
    void solve(double[] vector) {
        local[time] = vector[(intervals + 1) * width];
        System.arraycopy(vector, intervals * width, local, width, width);
        for (int knot = intervals; knot >= 0; knot--) {
            pace(knot);
            System.arraycopy(local, width, local, 0, width);
            System.arraycopy(vector, Math.max(knot - 1, 0) * width, local, width, width);
            for (int i = 0; i < width; i++) {
                Riccati.subtract(local, local[i] / pivots[knot][i][i], pivots[knot][i], i + 1);
            }
            System.arraycopy(local, 0, vector, knot * width, width);
        }
        substitute(vector, local[time]);
    }

    /** Turns the gradients that elimination has left into the change. */
    private void substitute(double[] vector, double ofTime) {
        local[time] = -ofTime / front[time][time];
        vector[(intervals + 1) * width] = local[time];
        Arrays.fill(local, width, time, 0);
        for (int knot = 0; knot <= intervals; knot++) {
            pace(knot);
            for (int i = width - 1; i >= 0; i--) {
                local[i] = Riccati.substitute(pivots[knot][i], i, vector[knot * width + i], local);
            }
            System.arraycopy(local, 0, vector, knot * width, width);
            System.arraycopy(local, 0, local, width, width);
        }
    }

    /** Starts on a knot's form, with the earlier knot of the last interval as the later knot of this one. */
    private void shift(int knot) {
        double[][] form = forms[knot];
        double[] ofTime = front[time];
        ofTime[time] += form[time][time];
        ofTime[gradient] += form[time][gradient];
        for (int i = 0; i < width; i++) {
            double[] toGo = front[width + i];
            double[] later = pivots[knot][i];
            double[] own = form[i];
            for (int j = i; j < width; j++) {
                later[j] = own[j] + toGo[width + j];
            }
            System.arraycopy(own, width, later, width, width);
            later[time] = own[time] + toGo[time];
            later[gradient] = own[gradient] + toGo[gradient];
            front[i] = later;
            System.arraycopy(form[width + i], width + i, toGo, width + i, width + 2 - i);
        }
    }

    private void add(double[][] form, Residuals rows, int row, double weight, double pull) {
        int[] columns = rows.columns;
        double[] entries = rows.entries;
        int end = rows.starts[row + 1];
        for (int a = rows.starts[row]; a < end; a++) {
            double[] target = form[columns[a]];
            double entry = weight * entries[a];
            target[gradient] += pull * entries[a];
            for (int b = a; b < end; b++) {
                target[columns[b]] += entry * entries[b];
            }
        }
    }

    /** Asking the clock takes as long as eliminating a small knot. */
    void pace(int knot) {
        if (knot % KNOTS_PER_CHECKPOINT == 1) {
            checkpoint.run();
        }
    }
}
