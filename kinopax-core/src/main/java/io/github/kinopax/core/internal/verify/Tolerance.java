package io.github.kinopax.core.internal.verify;

/** How a plan is judged. */
public enum Tolerance {
    /** As {@link #STRICT}, but a step is followed finely only where a generous bound on it is not clear. */
    PLANNING,
    /** Every step follows to 10⁻⁵ of each coordinate's range, and its whole curve is clear. */
    STRICT,
    /** Dynobench's thresholds, at the listed states only, and without the model's own constraints. */
    DYNOBENCH;

    /** Dynobench refuses a jump, a penetration or an excess over a bound of this much. */
    static final double DYNOBENCH_EXCESS = 0.01;

    /** Dynobench refuses a first state this far from the start. */
    static final double DYNOBENCH_START = 0.03;
}
