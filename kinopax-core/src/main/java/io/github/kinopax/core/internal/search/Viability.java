package io.github.kinopax.core.internal.search;

import io.github.kinopax.core.internal.verify.StrictInspection;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the robot can go on from a waypoint, or has come too fast to miss what lies beyond. It searches depth first
 * for controls that keep it valid for as long as stopping takes (Fraichard and Asama, "Inevitable collision states", 2004).
 */
final class Viability {
    private static final int LEGS = 4;
    private static final int STEPS_PER_LEG = 3;
    private static final int BRANCHING = 6;
    private static final int MOST_LEGS = 64;

    private final Run run;
    private final SplittableRandom random = new SplittableRandom(0);
    private final double seconds;
    private int tried;

    private Viability(Run run) {
        this.run = run;
        seconds = run.scales().time / 2 / LEGS / STEPS_PER_LEG;
    }

    /** A state for which it finds no such controls may still have them. */
    static boolean isShown(Run run, double[] state) {
        return new Viability(run).survives(state, LEGS);
    }

    private boolean survives(double[] state, int legs) {
        for (int k = 0; legs > 0 && k < BRANCHING && tried++ < MOST_LEGS; k++) {
            double[] end = leg(state);
            if (end != null && survives(end, legs - 1)) {
                return true;
            }
        }
        return legs == 0;
    }

    private double @Nullable [] leg(double[] from) {
        run.clock().checkpoint();
        StrictInspection inspection = run.candidates().inspection;
        double[] control = run.model().model().boldControl(random);
        double[] state = from;
        for (int step = 0; step < STEPS_PER_LEG; step++) {
            double[] next = new double[state.length];
            run.stepper().step(state, control, seconds, next);
            run.model().model().space().normalise(next);
            if (!inspection.isValid(next, 0) || !inspection.isClearBetween(state, next)) {
                return null;
            }
            state = next;
        }
        return state;
    }
}
