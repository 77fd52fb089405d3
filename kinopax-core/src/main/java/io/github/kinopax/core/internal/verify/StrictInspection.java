package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The standard of every plan that a planner returns: each step follows from the last within its {@link StepErrors},
 * and its whole curve keeps the bounds and the rules and is clear of obstacles.
 */
public final class StrictInspection extends Inspection {
    /** How far a step's length may differ from the model's, as a share of it. Files often hold six digits. */
    private static final double DT_PRECISION = 1e-3;

    private final Curve curve;
    private final CurveCheck watch;
    private final Runnable checkpoint;
    private final double dt;
    private final double[] expected;

    StrictInspection(Verifier verifier, Problem problem, Course course, WorldIndex obstacles, Runnable checkpoint) {
        super(verifier, problem, course, obstacles, true);
        this.checkpoint = checkpoint;
        curve = verifier.curve;
        watch = new CurveCheck(verifier, bounds, collisions);
        dt = model.integration().dt();
        expected = new double[start.length];
    }

    @Override
    public @Nullable String stateFault(double[] state, double allowance) {
        String fault = ruleFault(state, allowance);
        return fault == null ? collisions.faultBetween(state, state, allowance, "is inside") : fault;
    }

    private @Nullable String ruleFault(double[] state, double allowance) {
        String fault = bounds.fault(state, allowance);
        fault = fault == null ? verifier.rules.fault(state, allowance) : fault;
        return fault == null ? checkerFault(state) : fault;
    }

    @Override
    @Nullable
    String startFault(double[] first) {
        String difference = bounds.difference(first, start, new double[start.length]);
        return difference == null && isValid(first, startTolerance)
                ? about("state 0", collisions.faultBetween(start, first, startTolerance, "is parted from the start by"))
                : about("the first state is not the start:", difference);
    }

    @Override
    @Nullable
    String motionFault(Step step, StepErrors errors, double allowance) {
        if (!(Math.abs(step.seconds() - dt) <= DT_PRECISION * dt)) {
            return wrongLength(step);
        }
        String fault = ruleFault(step.to(), allowance);
        if (fault != null) {
            return "state " + (step.index() + 1) + " " + fault;
        }
        fault = actionFault(step, 0);
        if (fault != null) {
            return fault;
        }
        watch.everything(step.from(), step.action(), step.to(), allowance);
        String difference = null;
        if (!model.adaptsSubSteps()) {
            follow(step.from(), step.action(), null, watch);
            if (model.isContinuous() && (curve.parts() > 1 || model.subSteps() > 1)) {
                verifier.stepper.step(step.from(), step.action(), dt, expected);
            }
            difference = bounds.difference(step.to(), expected, errors.ofStep);
        }
        if (model.adaptsSubSteps() || (model.isContinuous() && difference != null)) {
            follow(step.from(), step.action(), errors.ofPart, watch);
            difference = bounds.difference(step.to(), expected, errors.ofEquations);
        }
        if (difference != null) {
            return jump(step, difference);
        }
        // The plan goes on from its own state, and no wall may fit in the gap.
        fault = curve.lineTo(step.to(), watch);
        return fault == null ? null : "step " + step.index() + " " + fault;
    }

    /** Follows a step, and leaves its end in {@link #expected}. */
    private @Nullable String follow(double[] from, double[] action, double @Nullable [] errors, Curve.Watch watching) {
        checkpoint.run();
        curve.interruptWith(checkpoint);
        String fault = curve.follow(from, action, dt, errors, watching);
        System.arraycopy(curve.end(), 0, expected, 0, expected.length);
        model.space().normalise(expected);
        return fault;
    }

    /** Returns whether a step is valid, within the errors of a plan that it belongs to or is near. */
    public boolean isValidStep(double[] from, double[] action, double[] to, StepErrors errors) {
        return stepFault(new Step(0, from, action, to, dt), errors, 0) == null;
    }

    /** Returns what a step that the planner took itself runs into, as the rest of a sentence, or null. */
    public @Nullable String obstruction(double[] from, double[] action, double[] to, double allowance) {
        if (!SlopeEnclosure.isFinite(to)) {
            return "gives a state that is not finite";
        }
        String fault = verifier.controlRules.fault(from, action, 0);
        if (fault != null) {
            return fault;
        }
        follow(from, action, null, watch.everything(from, action, to, allowance));
        fault = curve.lineTo(to, watch);
        fault = fault == null ? verifier.controlRules.fault(to, action, 0) : fault;
        return fault == null ? ruleFault(to, allowance) : fault;
    }

    /** Returns whether the bodies clear the obstacles on the straight way between two states that are near each other. */
    public boolean isClearBetween(double[] from, double[] to) {
        return collisions.isClearBetween(from, to);
    }

    /** Returns whether a stepper misses the equations in one step of a plan by enough to account for a fault there. */
    public boolean isTooCoarse(Stepper stepper, Trajectory plan, int step) {
        if (!model.adaptsSubSteps() || step >= plan.steps()) {
            return false;
        }
        StepErrors errors = StepErrors.of(model, plan);
        double[] own = new double[start.length];
        stepper.step(plan.state(step), plan.action(step), dt, own);
        follow(plan.state(step), plan.action(step), errors.ofPart, Curve.BLIND);
        return bounds.difference(own, expected, errors.ofPart) != null;
    }

    /** Returns what a robot hits or misses if it takes a plan's actions from the start without feedback. */
    public Optional<Violation> replayFault(Trajectory plan) {
        double[] errors = StepErrors.of(model, plan).ofPart;
        double[] state = start;
        List<double[]> states = new ArrayList<>(List.of(state));
        for (int step = 0; step < plan.steps(); step++) {
            String fault = follow(state, plan.action(step), errors, watch.contact(startTolerance));
            state = expected.clone();
            states.add(state);
            fault = fault == null && !SlopeEnclosure.isFinite(state) ? "diverges" : fault;
            if (fault != null) {
                return Optional.of(new Violation(step, "step " + step + " " + fault));
            }
        }
        Violation missed = missedWaypoint(states::get, plan.steps());
        return missed != null
                ? Optional.of(missed)
                : Optional.ofNullable(about("the last state", goalFault(state)))
                        .map(fault -> new Violation(Math.max(0, plan.steps() - 1), fault));
    }

    /** Returns the lower and the upper corner of a box that holds all states in a target. It may be infinite. */
    public double[][] goalRegion(Target target) {
        double[][] box = new double[2][start.length];
        for (int i = 0; i < start.length; i++) {
            // The distance grows steadily along each coordinate, and neither the others nor the terms can lower it.
            double[] unit = new double[start.length];
            unit[i] = 1;
            boolean measured = target.named()[i] && model.states().get(i).kind() != Coordinate.Kind.QUATERNION;
            double weight =
                    !measured ? 0 : target.ball() ? 1 : verifier.distances.between(new double[start.length], unit);
            double reach = weight > 0 ? target.tolerance() / weight : Double.POSITIVE_INFINITY;
            double[] range = bounds.clip(i, target.low(i) - reach, target.high(i) + reach);
            box[0][i] = range[0];
            box[1][i] = range[1];
        }
        return box;
    }

    /** Returns the rest of a sentence on what makes every state in a target invalid, or null if that is not proved. */
    public @Nullable String goalBlocker(Target target) {
        double[] likely = new double[start.length];
        Arrays.setAll(likely, i -> target.named()[i] ? bounds.nearest(i, target.state()[i]) : start[i]);
        if (isIn(target, likely) && isValid(likely, 0)) {
            return null;
        }
        String fault = boundsFault(target);
        return fault == null ? verifier.goalProof().blocker(this, target, checkpoint) : fault;
    }
}
