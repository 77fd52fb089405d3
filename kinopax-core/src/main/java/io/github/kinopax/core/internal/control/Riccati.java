package io.github.kinopax.core.internal.control;

/**
 * One step of the Riccati recursion, as symmetric Gaussian elimination (Rao, Wright and Rawlings, "Application of
 * interior-point methods to model predictive control", JOTA 99, 1998). A quadratic form is the upper triangle of its rows.
 */
public final class Riccati {
    private Riccati() {}

    /** Minimises a form over its first few variables. Their rows become gains, and the others the cost-to-go. */
    public static void eliminate(double[][] form, int count) {
        for (int index = 0; index < count; index++) {
            double[] pivot = form[index];
            double inverse = 1 / pivot[index];
            for (int i = index + 1; i < form.length; i++) {
                subtract(form[i], pivot[i] * inverse, pivot, i);
            }
        }
    }

    /** Subtracts a multiple of a row, from one column on. */
    public static void subtract(double[] target, double factor, double[] row, int from) {
        if (factor != 0) {
            for (int column = from; column < row.length; column++) {
                target[column] -= factor * row[column];
            }
        }
    }

    /** Returns the best value of an eliminated variable, given its row, its gradient and the values of the later ones. */
    public static double substitute(double[] row, int index, double gradient, double[] values) {
        double sum = gradient;
        for (int column = index + 1; column < row.length; column++) {
            sum += row[column] * values[column];
        }
        return -sum / row[index];
    }
}
