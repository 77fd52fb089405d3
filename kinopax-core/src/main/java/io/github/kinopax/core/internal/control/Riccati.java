package io.github.kinopax.core.internal.control;

/**
 * One step of the Riccati recursion, as symmetric Gaussian elimination (Rao, Wright and Rawlings, "Application of
 * interior-point methods to model predictive control", JOTA 99, 1998). A quadratic form is the upper triangle of its rows.
 */
public final class Riccati {
    private static final int BLOCK = 4;

    private Riccati() {}

    /**
     * Minimises a form over its first few variables. Their rows become gains, and the others the cost-to-go. Rows may
     * be longer than the form is high, to carry its gradient along.
     */
    public static void eliminate(double[][] form, int count) {
        int index = 0;
        for (; index + BLOCK <= count; index += BLOCK) {
            eliminateBlock(form, index);
        }
        for (; index < count; index++) {
            double[] pivot = form[index];
            double inverse = 1 / pivot[index];
            for (int i = index + 1; i < form.length; i++) {
                subtract(form[i], pivot[i] * inverse, pivot, i);
            }
        }
    }

    /** Eliminates four variables in one sweep. Code unrolled for a model's sizes is no faster from nine variables up. */
    private static void eliminateBlock(double[][] form, int first) {
        double[] a = form[first];
        double[] b = form[first + 1];
        double[] c = form[first + 2];
        double[] d = form[first + 3];
        double overA = 1 / a[first];
        double ab = a[first + 1] * overA;
        double ac = a[first + 2] * overA;
        double ad = a[first + 3] * overA;
        b[first + 1] -= ab * a[first + 1];
        double overB = 1 / b[first + 1];
        double bc = (b[first + 2] - ab * a[first + 2]) * overB;
        double bd = (b[first + 3] - ab * a[first + 3]) * overB;
        double overC = 1 / (c[first + 2] - ac * a[first + 2] - bc * (b[first + 2] - ab * a[first + 2]));
        double cd = (c[first + 3] - ac * a[first + 3] - bc * (b[first + 3] - ab * a[first + 3])) * overC;
        for (int j = first + 2; j < a.length; j++) {
            b[j] -= ab * a[j];
            c[j] = c[j] - ac * a[j] - bc * b[j];
            d[j] = d[j] - ad * a[j] - bd * b[j] - cd * c[j];
        }
        double overD = 1 / d[first + 3];
        for (int i = first + BLOCK; i < form.length; i++) {
            double[] target = form[i];
            double p = a[i] * overA;
            double q = b[i] * overB;
            double r = c[i] * overC;
            double s = d[i] * overD;
            if (p != 0 || q != 0 || r != 0 || s != 0) {
                for (int j = i; j < target.length; j++) {
                    target[j] -= (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
                }
            }
        }
    }

    /** Subtracts a multiple of a row, from one column on. */
    public static void subtract(double[] target, double factor, double[] row, int from) {
        if (factor != 0) {
            for (int column = from; column < target.length; column++) {
                target[column] -= factor * row[column];
            }
        }
    }

    /** Returns the best value of an eliminated variable, given its row, its gradient and the values of the later ones. */
    public static double substitute(double[] row, int index, double gradient, double[] values) {
        double sum = gradient;
        // The value that was found last is used last, so that the processor need not wait for it.
        for (int column = values.length - 1; column > index; column--) {
            sum += row[column] * values[column];
        }
        return -sum / row[index];
    }
}
