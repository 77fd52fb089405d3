package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The checks of one problem, by a standard that a subclass sets. A fault is the rest of a sentence, and null is none.
 * An allowance is how far a state may lie past a bound, past a rule or inside the margin: the start's tolerance until a
 * plan has first got back in, and 0 from then on.
 */
public abstract class Inspection {
    final Verifier verifier;
    final Model model;
    final double[] start;
    final double startTolerance;
    final Target target;
    final BoundsCheck bounds;
    final BoundsCheck controls;
    final CollisionCheck collisions;

    record Step(int index, double[] from, double[] action, double[] to, double seconds) {}

    Inspection(Verifier verifier, Problem problem, WorldIndex obstacles, boolean strict) {
        this.verifier = verifier;
        model = verifier.model;
        start = model.start(problem);
        startTolerance = problem.startTolerance();
        target = Goals.target(model, problem.goal());
        bounds = new BoundsCheck(model.states(), problem.world(), strict);
        controls = new BoundsCheck(model.controls(), problem.world(), strict);
        collisions = new CollisionCheck(verifier, problem, obstacles);
    }

    /** Judges a state by its bounds, its rules and the obstacles. */
    public abstract @Nullable String stateFault(double[] state, double allowance);

    /** Returns a whole sentence on how a plan's first state differs from the start. */
    abstract @Nullable String startFault(double[] first);

    /** Returns a whole sentence on a step, whose action is within its bounds. */
    abstract @Nullable String motionFault(Step step, StepErrors errors, double allowance);

    double goalDistance(double[] state) {
        return verifier.distances.to(target, state);
    }

    /** Refuses a start that is out of bounds, breaks a rule, or collides, beyond its tolerance. */
    public void requireValidStart() {
        String fault = stateFault(start, startTolerance);
        if (fault != null) {
            int[] positions = model.positions();
            double[] shown = positions.length == 0
                    ? start
                    : Arrays.stream(positions).mapToDouble(i -> start[i]).toArray();
            String remedy = startTolerance > 0 ? "raise the start's tolerance" : "give the start a tolerance";
            throw new InvalidInputException(
                    Subject.START,
                    "start " + Numbers.show(shown) + " " + fault
                            + (isValid(start, Double.MAX_VALUE)
                                    ? "; move it, or " + remedy
                                    : "; move it to where the robot is clear"));
        }
    }

    /** Refuses a goal that no state within the bounds and the workspace meets. */
    public void requireReachableGoal() {
        double[] nearest = target.state().clone();
        int outside = -1;
        for (int i = nearest.length - 1; i >= 0; i--) {
            nearest[i] = bounds.nearest(i, nearest[i]);
            outside = target.named()[i] && nearest[i] != target.state()[i] ? i : outside;
        }
        if (outside >= 0 && goalDistance(nearest) > target.tolerance()) {
            throw new InvalidInputException(
                    Subject.GOAL,
                    "the goal " + bounds.describe(outside, target.state()[outside]) + "; move it, or raise its "
                            + (target.ball() ? "radius" : "tolerance"));
        }
    }

    /** Returns whether a plan may end in a state. */
    public boolean isInGoal(double[] state) {
        return goalDistance(state) <= target.tolerance() && verifier.goalRules.fault(state, 0) == null;
    }

    public boolean isValid(double[] state, double allowance) {
        return stateFault(state, allowance) == null;
    }

    /** Returns the first fault of a plan, a missed goal included. */
    public Optional<Violation> firstFault(Trajectory plan) {
        return firstFault(plan, step -> plan.dt());
    }

    /** Returns the first fault of a plan whose steps last the given seconds. */
    public Optional<Violation> firstFault(Trajectory plan, IntToDoubleFunction seconds) {
        double[] state = plan.state(0);
        double allowance = startTolerance;
        String fault = startFault(state);
        fault = fault == null ? about("state 0", stateFault(state, allowance)) : fault;
        StepErrors errors = StepErrors.of(model, plan);
        int step = 0;
        for (; fault == null && step < plan.steps(); step++) {
            allowance = allowance > 0 && !isValid(state, 0) ? allowance : 0;
            double[] next = plan.state(step + 1);
            fault = stepFault(
                    new Step(step, state, plan.action(step), next, seconds.applyAsDouble(step)), errors, allowance);
            state = next;
        }
        fault = fault == null ? about("the last state", lastStateFault(state, allowance)) : fault;
        return fault == null ? Optional.empty() : Optional.of(new Violation(Math.max(0, step - 1), fault));
    }

    @Nullable
    String stepFault(Step step, StepErrors errors, double allowance) {
        String fault = controls.fault(step.action(), 0);
        return fault == null ? motionFault(step, errors, allowance) : "action " + step.index() + " " + fault;
    }

    private @Nullable String lastStateFault(double[] state, double allowance) {
        String fault = goalFault(state);
        return fault == null && allowance > 0 ? stateFault(state, 0) : fault;
    }

    @Nullable
    String goalFault(double[] state) {
        double distance = goalDistance(state);
        if (!(distance <= target.tolerance())) {
            return "is outside the goal: it is " + Numbers.show(distance) + " away, and "
                    + Numbers.show(target.tolerance()) + " is allowed";
        }
        return verifier.goalRules.fault(state, 0);
    }

    /** Judges a state by the user's callbacks. */
    @Nullable
    String checkerFault(double[] state) {
        String fault = null;
        List<StateChecker> checkers = model.additions().checkers();
        for (int i = 0; fault == null && i < checkers.size(); i++) {
            fault = checkers.get(i).isValid(state.clone()) ? null : "is refused by state checker " + (i + 1);
        }
        return fault;
    }

    String wrongLength(Step step) {
        return "step " + step.index() + " lasts " + Numbers.show(step.seconds()) + " s, but a step of '" + model.name()
                + "' lasts " + Numbers.show(model.integration().dt()) + " s";
    }

    static @Nullable String jump(Step step, @Nullable String difference) {
        return difference == null
                ? null
                : "state " + (step.index() + 1) + " does not follow from state " + step.index() + ": " + difference;
    }

    static @Nullable String about(String subject, @Nullable String fault) {
        return fault == null ? null : subject + " " + fault;
    }
}
