package io.github.kinopax.core.internal.replan;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.control.Linearisation;
import io.github.kinopax.core.internal.control.Regulator;
import io.github.kinopax.core.internal.search.Clock;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Corrects a plan's actions so that a robot which is slightly off the plan returns to it: time-varying LQR. */
final class Tracker {
    /** The step of a finite difference, in scales. */
    private static final double NUDGE = 1e-4;

    /** Being off by this many of the plan's longest steps weighs as much as a control's whole range. */
    private static final double POSITION_SCALE_IN_STEPS = 3;

    private final StateSpace space;
    private final Trajectory plan;
    private final Regulator[] stages;

    /** Prepares to follow a plan from one of its steps on. */
    Tracker(Model model, Stepper stepper, Trajectory plan, int first, Clock clock) {
        this.plan = plan;
        space = model.space();
        double longest = Float.MIN_NORMAL;
        for (int k = 0; k < plan.steps(); k++) {
            for (int i : model.positions()) {
                longest = Math.max(longest, Math.abs(plan.state(k + 1)[i] - plan.state(k)[i]));
            }
        }
        double[] scales = model.ranges(POSITION_SCALE_IN_STEPS * longest);
        stages = new Regulator[plan.steps() + 1];
        stages[plan.steps()] = new Regulator(model.controls(), scales, 1);
        for (int k = plan.steps() - 1; k >= first; k--) {
            clock.checkpoint();
            double[] inputs = DoubleStream.concat(Arrays.stream(plan.state(k)), Arrays.stream(plan.action(k)))
                    .toArray();
            stages[k] = stages[k + 1].before(Linearisation.of(
                    space, (moved, next) -> stepper.hold(moved, 1, next), inputs, i -> NUDGE * scales[i]));
        }
    }

    /** Returns a step's action, corrected for the state that the robot is in. */
    double[] action(int step, double[] state) {
        double[] error = new double[state.length];
        space.difference(state, plan.state(step), error);
        double[] action = plan.action(step);
        stages[step].correct(error, action);
        return action;
    }
}
