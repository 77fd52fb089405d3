package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.verify.StrictInspection;
import io.github.kinopax.core.internal.verify.Violation;

/** Learns from the plans of one query that verification turns down. */
public final class Rejections {
    /** A search takes more sub-steps once this many of its plans have failed for the lack of them. */
    private static final int PATIENCE = 3;

    private final Stepper stepper;
    private final int limit;
    private final int subSteps;
    private int coarse;
    private int count;
    private String last = "";

    /** Unwinds a search that must begin again. */
    public static final class TooFewSubSteps extends RuntimeException {
        private static final long serialVersionUID = 1;
        public final int wanted;

        public TooFewSubSteps(int wanted) {
            super(null, null, false, false);
            this.wanted = wanted;
        }
    }

    public Rejections(Stepper stepper, int subSteps, int limit) {
        this.limit = limit;
        this.stepper = stepper;
        this.subSteps = subSteps;
    }

    /**
     * Notes the fault of one of the search's plans.
     *
     * @throws TooFewSubSteps if the search needs more, and has no plan to lose
     */
    public void note(StrictInspection inspection, Trajectory plan, Violation fault, boolean hasPlan) {
        boolean tooCoarse = inspection.isTooCoarse(stepper.withSubSteps(subSteps), plan, fault.step());
        count++;
        last = fault.message();
        coarse += tooCoarse ? 1 : 0;
        if (coarse >= PATIENCE && subSteps < limit && !hasPlan) {
            throw new TooFewSubSteps(Math.min(2 * subSteps, limit));
        }
    }

    /** Returns how many of the search's plans were turned down. */
    public int count() {
        return count;
    }

    /** Returns whether that was mostly for the lack of sub-steps. */
    public boolean wereTooCoarse() {
        return 2 * coarse > count;
    }

    /** Returns the fault of the last one. */
    public String last() {
        return last;
    }
}
