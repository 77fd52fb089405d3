package io.github.kinopax.core.internal.refine;

/** A vector function with a sparse Jacobian. It holds its last results, so it serves one thread. */
abstract class Differentiable {
    /** The arguments, which the caller fills in. */
    final double[] inputs;

    /** The function's values, and after them the Jacobian's entries. */
    final double[] results;

    /** The entries of output i stand in the results from {@code starts[i]} up to {@code starts[i + 1]}. */
    final int[] starts;

    /** The input that each entry of the results is a derivative by. */
    final int[] columns;

    Differentiable(int inputCount, int[] starts, int[] columns) {
        inputs = new double[inputCount];
        results = new double[columns.length];
        this.starts = starts;
        this.columns = columns;
    }

    final int outputs() {
        return starts.length - 1;
    }

    /** Computes the values, and if asked the Jacobian too. */
    abstract void compute(boolean withJacobian);
}
