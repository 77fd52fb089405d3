package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Problem;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import org.jspecify.annotations.Nullable;

/** Every step follows from the last to 10⁻⁵ of each coordinate's range, and its whole curve is clear. */
final class StrictInspection extends Inspection {
    /** How far a step's length may differ from the model's, as a share of it. Files often hold six digits. */
    private static final double DT_PRECISION = 1e-3;

    private final boolean skipsPlainSteps;

    StrictInspection(Verifier verifier, Problem problem, WorldIndex obstacles, boolean skipsPlainSteps) {
        super(verifier, problem, obstacles, (range, turnsFreely) -> BoundsCheck.PRECISION * range);
        this.skipsPlainSteps = skipsPlainSteps;
    }

    @Override
    public @Nullable String stateFault(double[] state, double allowance) {
        String fault = ruleFault(state, allowance);
        return fault == null ? collisions.faultBetween(state, state, allowance, "is inside") : fault;
    }

    private @Nullable String ruleFault(double[] state, double allowance) {
        String fault = bounds.fault(state, allowance);
        fault = fault == null ? verifier.modelRules.fault(state, allowance) : fault;
        return fault == null ? addedFault(state, allowance) : fault;
    }

    @Override
    @Nullable
    String startFault(double[] first) {
        String difference = bounds.difference(first, start);
        return difference == null && isValid(first, startTolerance)
                ? about("state 0", collisions.faultBetween(start, first, startTolerance, "is parted from the start by"))
                : about("the first state is not the start:", difference);
    }

    @Override
    @Nullable
    String motionFault(int step, double[] from, double[] action, double[] to, double seconds, double allowance) {
        double dt = model.integration().dt();
        if (!(Math.abs(seconds - dt) <= DT_PRECISION * dt)) {
            return wrongLength(step, seconds);
        }
        String fault = ruleFault(to, allowance);
        if (fault != null) {
            return "state " + (step + 1) + " " + fault;
        }
        Curve curve = verifier.curve;
        curve.begin(from, action, dt);
        for (int piece = 1; piece <= curve.pieces(); piece++) {
            curve.advance();
            double[] arrival = piece == curve.pieces() ? to : curve.end();
            if (fault == null && !(skipsPlainSteps && collisions.isPlainlyClear(curve, arrival, allowance))) {
                fault = collisions.faultAlong(curve, arrival, allowance);
            }
        }
        model.space().normalise(curve.end());
        String jump = jump(step, bounds.difference(to, curve.end()));
        return jump != null || fault == null ? jump : "step " + step + " " + fault;
    }
}
