package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.Rows;
import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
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
    private final List<Target> targets;
    private final List<Target> waypoints;
    final BoundsCheck bounds;
    final BoundsCheck controls;
    final CollisionCheck collisions;

    record Step(int index, double[] from, double[] action, double[] to, double seconds) {}

    Inspection(Verifier verifier, Problem problem, Course course, WorldIndex obstacles, boolean strict) {
        this.verifier = verifier;
        model = verifier.model;
        start = model.start(problem);
        startTolerance = problem.startTolerance();
        targets = course.goals();
        waypoints = course.waypoints();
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

    double distance(Target target, double[] state) {
        return verifier.distances.to(target, state);
    }

    /** Returns the alternatives of the goal. */
    public List<Target> targets() {
        return targets;
    }

    /** Returns the waypoints that are left after some states. */
    public List<Target> waypointsAfter(List<double[]> states) {
        int passed = 0;
        for (double[] state : states) {
            while (passed < waypoints.size() && isIn(waypoints.get(passed), state)) {
                passed++;
            }
        }
        return waypoints.subList(passed, waypoints.size());
    }

    /** Refuses a start that is out of bounds, breaks a rule, or collides, beyond its tolerance. */
    public void requireValidStart() {
        String fault = stateFault(start, startTolerance);
        if (fault != null) {
            double[] shown = model.positions().length == 0 ? start : position(start);
            String remedy = startTolerance > 0 ? "raise the start's tolerance" : "give the start a tolerance";
            throw new InvalidInputException(
                    Subject.START,
                    "start " + Numbers.show(shown) + " " + fault
                            + (isValid(start, Double.MAX_VALUE)
                                    ? "; move it, or " + remedy
                                    : "; move it to where the robot is clear"));
        }
    }

    /** Refuses a goal if the bounds and the workspace rule out every alternative. */
    public void requireReachableGoal() {
        if (targets.stream().allMatch(target -> boundsFault(target) != null)) {
            throw new InvalidInputException(Subject.GOAL, noGoal(Objects.requireNonNull(boundsFault(targets.get(0)))));
        }
    }

    /** Returns the sentence for a goal of which no alternative can be met, given the fault of the first. */
    public String noGoal(String fault) {
        return (targets.size() == 1 ? "" : "none of the " + targets.size() + " goals can be met: ")
                + Goals.name(0, targets.size()) + " " + fault + "; move it, or raise its "
                + (targets.get(0).ball() ? "radius" : "tolerance");
    }

    /** Judges whether any state within the bounds and the workspace has the coordinates that a target asks for. */
    @Nullable
    String boundsFault(Target target) {
        double[] nearest = target.state().clone();
        String fault = null;
        for (int i = nearest.length - 1; i >= 0; i--) {
            nearest[i] = bounds.nearest(i, nearest[i]);
            double offset = model.space().difference(i, nearest[i], target.state()[i]);
            if (offset < -target.below()[i] || offset > target.above()[i]) {
                fault = bounds.describe(i, offset < 0 ? target.low(i) : target.high(i));
            }
        }
        return fault != null && verifier.distances.overCoordinates(target, nearest) > target.tolerance() ? fault : null;
    }

    /** Returns whether a plan that has passed its waypoints may end in a state. */
    public boolean isInGoal(double[] state) {
        for (Target target : targets) {
            if (isIn(target, state)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether a state meets one target and the goal's rules. */
    public boolean isIn(Target target, double[] state) {
        return distance(target, state) <= target.tolerance()
                && (target.waypoint() || verifier.goalRules.fault(state, 0) == null);
    }

    public boolean isValid(double[] state, double allowance) {
        return stateFault(state, allowance) == null;
    }

    /** Returns the first fault of a plan, a missed waypoint or goal included. */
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
            double[] next = Rows.states(plan)[step + 1];
            fault = stepFault(
                    new Step(step, state, Rows.actions(plan)[step], next, seconds.applyAsDouble(step)),
                    errors,
                    allowance);
            state = next;
        }
        if (fault == null) {
            Violation missed = missedWaypoint(plan::state, plan.steps());
            if (missed != null) {
                return Optional.of(missed);
            }
            fault = about("the last state", lastStateFault(state, allowance));
        }
        return fault == null ? Optional.empty() : Optional.of(new Violation(Math.max(0, step - 1), fault));
    }

    /** Finds the first waypoint that the states after so many steps miss. One state may pass several in a row. */
    @Nullable
    Violation missedWaypoint(IntFunction<double[]> states, int steps) {
        int passed = 0;
        for (int i = 0; i < waypoints.size(); i++) {
            Target waypoint = waypoints.get(i);
            int nearest = passed;
            double least = Double.POSITIVE_INFINITY;
            for (int k = passed; k <= steps && least > waypoint.tolerance(); k++) {
                double distance = distance(waypoint, states.apply(k));
                if (distance < least) {
                    nearest = k;
                    least = distance;
                }
            }
            if (least > waypoint.tolerance()) {
                return new Violation(
                        Math.max(0, nearest - 1),
                        "the plan misses waypoint " + (i + 1) + " " + Numbers.show(position(waypoint.state())) + ": "
                                + (i == 0 ? "its nearest state" : "its nearest state after waypoint " + i) + ", state "
                                + nearest + ", " + tooFar(least, waypoint));
            }
            passed = nearest;
        }
        return null;
    }

    private double[] position(double[] state) {
        return Arrays.stream(model.positions()).mapToDouble(i -> state[i]).toArray();
    }

    private static String tooFar(double distance, Target target) {
        return "is " + Numbers.show(distance) + " away, and " + Numbers.show(target.tolerance()) + " is allowed";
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
        Target nearest = targets.stream()
                .min(Comparator.comparingDouble(target -> distance(target, state) - target.tolerance()))
                .orElseThrow();
        double distance = distance(nearest, state);
        if (distance <= nearest.tolerance()) {
            return nearest.waypoint() ? null : verifier.goalRules.fault(state, 0);
        }
        return (targets.size() == 1
                        ? "is outside the goal: it "
                        : "is outside all " + targets.size() + " goals: the nearest, "
                                + Goals.name(targets.indexOf(nearest), targets.size()) + ", ")
                + tooFar(distance, nearest);
    }

    /** Returns a whole sentence on a rule, from one on, that a step's action breaks at either end of it. */
    @Nullable
    String actionFault(Step step, int firstRule) {
        for (int end = 0; end < 2; end++) {
            String fault = verifier.controlRules.fault(end == 0 ? step.from() : step.to(), step.action(), firstRule);
            if (fault != null) {
                return "action " + step.index() + " " + fault + " in state " + (step.index() + end);
            }
        }
        return null;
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
