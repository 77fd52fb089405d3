package io.github.kinopax.core;

import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.verify.Inspection;
import io.github.kinopax.core.internal.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Verifies plans from any planner, in double precision. It needs no backend, and threads may share it.
 *
 * <pre>{@code
 * Optional<Fault> fault = KinoPax.checker(new Quadcopter()).build().check(problem, plan);
 * }</pre>
 */
public final class PlanChecker {

    private final Model model;

    private final Verifier verifier;
    private final Tolerances tolerances;

    /** How closely a plan must keep to its model and its problem. */
    public enum Tolerances {
        /**
         * The standard of every plan that a planner returns. Each step follows the model, and its whole curve keeps the
         * bounds and the rules and touches no obstacle. A Runge-Kutta model's step may miss its equations by a hundredth of
         * the coordinate's largest step in the plan.
         */
        STRICT,
        /**
         * Those of the Dynobench benchmark. A jump, an excess over a bound and a penetration must stay below 0.01, at
         * the listed states only. The model's own constraints, such as a trailer's hitch angle, are not judged.
         */
        DYNOBENCH
    }

    PlanChecker(Model model, Tolerances tolerances) {
        this.model = model;
        verifier = new Verifier(model, new Stepper(model));
        this.tolerances = tolerances;
    }

    /**
     * Returns the first fault of a plan, or nothing if it is valid.
     *
     * @throws InvalidInputException if the problem or the plan does not fit the model
     */
    public Optional<Fault> check(Problem problem, Trajectory plan) {
        return check(problem, plan, step -> plan.dt());
    }

    /**
     * Returns the first fault of a plan whose states come at the given times, as in some of Dynobench's results. A
     * strict check takes only steps of the model's own length.
     */
    public Optional<Fault> check(Problem problem, Trajectory plan, List<Double> times) {
        return check(problem, plan, secondsOfSteps(plan, times));
    }

    private synchronized Optional<Fault> check(Problem problem, Trajectory plan, IntToDoubleFunction seconds) {
        model.requireFits(plan, "the plan");
        return inspect(problem).firstFault(plan, seconds).map(found -> new Fault(found.step(), found.message()));
    }

    /** Does as {@link #check(Problem, Trajectory, List)}. */
    public Optional<Fault> check(Problem problem, Trajectory plan, double[] times) {
        return check(problem, plan, Numbers.list(times));
    }

    private Inspection inspect(Problem problem) {
        WorldIndex obstacles = WorldIndex.of(problem.world(), () -> {});
        return tolerances == Tolerances.STRICT
                ? verifier.strict(problem, obstacles, () -> {})
                : verifier.dynobench(problem, obstacles);
    }

    /**
     * Returns why a state is not valid in a problem's world and with its margin, or nothing if it is: for example
     * {@code the state is inside obstacle 3}. The problem's start, its tolerance, its goal and its waypoints play no part.
     */
    public synchronized Optional<Fault> checkState(Problem problem, double[] state) {
        Inspection inspection = inspect(
                problem.withStart(normalised(state)).withGoal(Goal.anywhere()).withWaypoints(List.of()));
        return Optional.ofNullable(inspection.stateFault(normalised(state), 0))
                .map(fault -> new Fault(0, "the state " + fault));
    }

    /** Returns whether {@link #checkState} finds no fault. */
    public boolean isValid(Problem problem, double[] state) {
        return checkState(problem, state).isEmpty();
    }

    /**
     * Returns the least distance between the robot's bodies in a state and a world's obstacles. It is infinite if there
     * are none, and less than 0 by the depth of the deepest overlap.
     */
    public synchronized double clearance(World world, double[] state) {
        model.requireFits(world);
        return verifier.clearance(world, WorldIndex.of(world, () -> {}), normalised(state));
    }

    private double[] normalised(double[] state) {
        return model.state(Subject.OTHER, "the state", Numbers.list(state));
    }

    /**
     * Returns what goes wrong if the robot takes a plan's actions from the start without feedback: it hits something,
     * leaves the workspace or misses a waypoint or the goal. Small errors add up, so that can happen to a valid plan, which must then be
     * followed with feedback. The safety margin is there to be used, so entering it is no fault here.
     */
    public synchronized Optional<Fault> checkOpenLoop(Problem problem, Trajectory plan) {
        model.requireFits(plan, "the plan");
        return verifier.strict(problem.withMargin(0), WorldIndex.of(problem.world(), () -> {}), () -> {})
                .replayFault(plan)
                .map(found -> new Fault(found.step(), found.message()));
    }

    /** Returns how far the robot strays when a plan's actions are replayed with finer steps. */
    public Drift drift(Trajectory plan) {
        return drift(plan, step -> plan.dt());
    }

    /** Returns the drift of a plan whose states come at the given times. */
    public Drift drift(Trajectory plan, List<Double> times) {
        return drift(plan, secondsOfSteps(plan, times));
    }

    /** Does as {@link #drift(Trajectory, List)}. */
    public Drift drift(Trajectory plan, double[] times) {
        return drift(plan, Numbers.list(times));
    }

    private synchronized Drift drift(Trajectory plan, IntToDoubleFunction seconds) {
        model.requireFits(plan, "the plan");
        List<double[]> replayed = verifier.replay(plan, seconds);
        double position = 0;
        double distance = 0;
        for (int step = 0; step < plan.steps(); step++) {
            double[] state = replayed.get(step + 1);
            double[] listed = plan.state(step + 1);
            double apart = 0;
            for (int i : model.positions()) {
                apart = Math.hypot(apart, state[i] - listed[i]);
            }
            position = greater(position, apart);
            distance = greater(distance, verifier.distances().between(listed, state));
        }
        return new Drift(position, distance);
    }

    private static double greater(double most, double value) {
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : Math.max(most, value);
    }

    private static IntToDoubleFunction secondsOfSteps(Trajectory plan, List<Double> times) {
        if (times.size() != plan.steps() + 1) {
            throw new InvalidInputException(
                    times.size() + " times do not go with " + (plan.steps() + 1) + " states; give one for each state");
        }
        double[] instants = Numbers.finite("the times", times);
        return step -> instants[step + 1] - instants[step];
    }

    /** Chooses what a {@link PlanChecker} asks of a plan. Give it the rules that the planner was given. */
    public static final class Builder {
        private final Dynamics dynamics;
        private final List<Validity> rules = new ArrayList<>();
        private final List<StateChecker> checkers = new ArrayList<>();
        private final List<Validity> goalRules = new ArrayList<>();
        private Tolerances tolerances = Tolerances.STRICT;

        Builder(Dynamics dynamics) {
            this.dynamics = dynamics;
        }

        /** Adds rules that every state, or every state and its control, must keep. */
        public Builder validity(Validity rule) {
            rules.add(rule);
            return this;
        }

        /** Adds a rule in plain Java. */
        public Builder checker(StateChecker checker) {
            checkers.add(checker);
            return this;
        }

        /** Adds rules that a plan's last state must keep, besides being in the problem's goal. */
        public Builder goalRule(Validity rule) {
            goalRules.add(rule);
            return this;
        }

        /** Picks the tolerances. The default is {@link Tolerances#STRICT}. */
        public Builder tolerances(Tolerances tolerances) {
            this.tolerances = tolerances;
            return this;
        }

        /** Compiles the checks. */
        public PlanChecker build() {
            Model.Additions additions =
                    new Model.Additions(rules, checkers, goalRules, dynamics.decomposition(), Cost.duration());
            return new PlanChecker(new Model(dynamics, additions), tolerances);
        }
    }
}
