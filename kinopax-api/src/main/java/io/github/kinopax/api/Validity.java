package io.github.kinopax.api;

import java.util.List;

/** Rules that states must keep besides their bounds and the obstacles. They hold at every state of a plan. */
@FunctionalInterface
public interface Validity {
    /** Returns the rules, as expressions of the state. */
    List<Constraint> constraints(Variables x);
}
