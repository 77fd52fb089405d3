package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Target;
import org.jspecify.annotations.Nullable;

/** Dynobench's thresholds, at the listed states only, and without the model's own constraints. */
final class DynobenchInspection extends Inspection {
    /** It refuses a jump, a penetration or an excess over a bound of this much. */
    private static final double EXCESS = 0.01;

    /** It refuses a first state this far from the start. */
    private static final double START = 0.03;

    /** It takes two quaternions as the same where their product exceeds this. */
    private static final double SAME_ROTATION = 1 - 1e-5;

    DynobenchInspection(Verifier verifier, Problem problem, WorldIndex obstacles) {
        super(
                verifier,
                problem,
                obstacles,
                (range, turnsFreely) -> turnsFreely ? Double.MAX_VALUE : Math.nextDown(EXCESS));
    }

    @Override
    public @Nullable String stateFault(double[] state, double allowance) {
        String fault = bounds.fault(state, allowance);
        fault = fault == null ? addedFault(state, allowance) : fault;
        return fault == null ? collisions.penetrationFault(state, EXCESS, allowance) : fault;
    }

    @Override
    @Nullable
    String startFault(double[] first) {
        return about("the first state is not the start:", difference(first, start, START));
    }

    @Override
    @Nullable
    String motionFault(int step, double[] from, double[] action, double[] to, double seconds, double allowance) {
        if (!(seconds >= 0)) {
            return wrongLength(step, seconds);
        }
        double[] expected = new double[to.length];
        verifier.stepper.step(from, action, seconds, expected);
        String fault = about("state " + (step + 1), stateFault(to, allowance));
        return fault == null ? jump(step, difference(to, expected, EXCESS)) : fault;
    }

    @Override
    double goalDistance(double[] state) {
        return distance(target, state);
    }

    private @Nullable String difference(double[] state, double[] wanted, double limit) {
        double distance = distance(Target.at(wanted), state);
        return distance < limit
                ? null
                : "it is " + Numbers.show(distance) + " away, and less than " + Numbers.show(limit) + " is allowed";
    }

    private double distance(Target to, double[] state) {
        double[] forgiven = state.clone();
        for (int at : model.space().quaternions()) {
            if (Math.abs(StateSpace.quaternionDot(state, to.state(), at)) > SAME_ROTATION) {
                System.arraycopy(to.state(), at, forgiven, at, 4);
            }
        }
        return verifier.distances.to(to, forgiven);
    }
}
