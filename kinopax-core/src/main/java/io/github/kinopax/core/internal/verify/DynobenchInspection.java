package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Target;
import org.jspecify.annotations.Nullable;

/** Dynobench's thresholds, at the listed states only, and without the model's own constraints. */
final class DynobenchInspection extends Inspection {
    /** It refuses a jump, a penetration or an excess over a bound of this much. */
    static final double EXCESS = 0.01;

    /** It refuses a first state this far from the start. */
    private static final double START = 0.03;

    /** It takes two quaternions as the same where their product exceeds this. */
    private static final double SAME_ROTATION = 1 - 1e-5;

    DynobenchInspection(Verifier verifier, Problem problem, WorldIndex obstacles) {
        super(verifier, problem, Course.of(verifier.model, problem), obstacles, false);
    }

    @Override
    public @Nullable String stateFault(double[] state, double allowance) {
        String fault = bounds.fault(state, allowance);
        fault = fault == null ? verifier.rules.fault(state, allowance, verifier.firstAddedRule) : fault;
        fault = fault == null ? checkerFault(state) : fault;
        return fault == null ? collisions.penetrationFault(state, EXCESS, allowance) : fault;
    }

    @Override
    @Nullable
    String startFault(double[] first) {
        return about("the first state is not the start:", difference(first, start, START));
    }

    @Override
    @Nullable
    String motionFault(Step step, StepErrors errors, double allowance) {
        if (!(step.seconds() >= 0)) {
            return wrongLength(step);
        }
        double[] expected = new double[start.length];
        verifier.stepper.step(step.from(), step.action(), step.seconds(), expected);
        String fault = about("state " + (step.index() + 1), stateFault(step.to(), allowance));
        fault = fault == null ? actionFault(step, verifier.firstAddedControlRule) : fault;
        return fault == null ? jump(step, difference(step.to(), expected, EXCESS)) : fault;
    }

    private @Nullable String difference(double[] state, double[] wanted, double limit) {
        double distance = distance(Target.at(wanted), state);
        return distance < limit
                ? null
                : "it is " + Numbers.show(distance) + " away, and less than " + Numbers.show(limit) + " is allowed";
    }

    @Override
    double distance(Target to, double[] state) {
        double[] forgiven = state.clone();
        for (int at : model.space().quaternions()) {
            if (Math.abs(StateSpace.quaternionDot(state, to.state(), at)) > SAME_ROTATION) {
                System.arraycopy(to.state(), at, forgiven, at, 4);
            }
        }
        return verifier.distances.to(to, forgiven);
    }
}
