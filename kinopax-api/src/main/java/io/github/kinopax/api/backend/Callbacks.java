package io.github.kinopax.api.backend;

/** The parts of a model that are plain Java. They may throw, and the query then ends with that exception. */
public interface Callbacks {
    /** Returns whether the next state comes from {@link Caller#simulate}. */
    boolean simulates();

    /** Returns a caller for the use of one thread. */
    Caller newCaller();

    /** Calls the user's code. Coordinate i of a vector at {@code at} is {@code values[at + i * stride]}. */
    interface Caller {
        /** Reads a state and a control, and writes the next state. */
        void simulate(Scene scene, float[] values, int state, int control, int next, int stride);

        /** Judges the state at the end of a step. */
        boolean accepts(Scene scene, float[] values, int state, int stride);
    }
}
