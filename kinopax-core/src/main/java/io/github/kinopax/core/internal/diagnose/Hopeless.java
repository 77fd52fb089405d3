package io.github.kinopax.core.internal.diagnose;

import io.github.kinopax.core.internal.compile.Model;

/** Ends a query that cannot have a plan. Its message is the reason. */
public final class Hopeless extends RuntimeException {
    private static final long serialVersionUID = 1;

    Hopeless(String reason) {
        super(reason, null, false, false);
    }

    /** Returns the end of a query whose equations need more sub-steps than a planner takes. */
    public static Hopeless tooStiff(Model model) {
        return new Hopeless(Diagnosis.tooStiff(model));
    }
}
