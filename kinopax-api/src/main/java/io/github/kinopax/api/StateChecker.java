package io.github.kinopax.api;

/** A validity rule in plain Java, such as an existing collision checker. It runs on the CPU backend only. */
@FunctionalInterface
public interface StateChecker {
    /** Judges the state at the end of a step. It is called from several threads at once. */
    boolean isValid(double[] state);
}
