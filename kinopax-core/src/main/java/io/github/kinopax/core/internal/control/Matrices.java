package io.github.kinopax.core.internal.control;

/** The little dense algebra that a {@link Regulator} needs, on matrices given by rows. */
final class Matrices {
    private Matrices() {}

    static double[][] diagonal(double[] values) {
        double[][] matrix = new double[values.length][values.length];
        for (int i = 0; i < values.length; i++) {
            matrix[i][i] = values[i];
        }
        return matrix;
    }

    static double[][] transposed(double[][] a) {
        double[][] turned = new double[a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < turned.length; j++) {
                turned[j][i] = a[i][j];
            }
        }
        return turned;
    }

    static double[][] product(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < b.length; k++) {
                if (a[i][k] != 0) {
                    addScaled(product[i], a[i][k], b[k]);
                }
            }
        }
        return product;
    }

    /** Returns {@code a + factor * b}. */
    static double[][] sum(double[][] a, double factor, double[][] b) {
        double[][] sum = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            sum[i] = a[i].clone();
            addScaled(sum[i], factor, b[i]);
        }
        return sum;
    }

    /** Returns the x for which {@code a x = b}. As a is positive definite, elimination needs no pivoting. */
    static double[][] solve(double[][] a, double[][] b) {
        double[][] left = sum(a, 0, a);
        double[][] x = sum(b, 0, b);
        for (int pivot = 0; pivot < a.length; pivot++) {
            for (int i = 0; i < a.length; i++) {
                double factor = ((i == pivot ? 1 : 0) - left[i][pivot]) / left[pivot][pivot];
                addScaled(left[i], factor, left[pivot]);
                addScaled(x[i], factor, x[pivot]);
            }
        }
        return x;
    }

    private static void addScaled(double[] row, double factor, double[] other) {
        for (int j = 0; j < row.length; j++) {
            row[j] += factor * other[j];
        }
    }
}
