package io.github.kinopax.api;

import java.util.List;

/**
 * A model whose step is plain Java, such as an existing simulator. It runs on the CPU backend only.
 *
 * <p>Between two states the robot is taken to move in a straight line.
 */
public interface SimulatedDynamics extends Dynamics {
    /**
     * Writes the state {@code dt} seconds later into {@code next}. It is called from several threads at once, and
     * must give the same answer for the same arguments and leave them unchanged.
     */
    void simulate(double[] state, double[] control, double dt, double[] next);

    /** Throws: a simulated model has no symbolic form. */
    @Override
    default List<Expr> derivative(Variables x, Variables u) {
        throw new UnsupportedOperationException("the model '" + name() + "' is simulated and has no equations");
    }
}
