package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.internal.compile.Frame;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.compile.Target;
import io.github.kinopax.core.internal.geometry.ObstacleIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One model's checks, compiled once. It serves one thread. */
public final class Verifier {
    /** How far a step's length may differ from the model's, as a share of it. Files often hold six digits. */
    private static final double DT_PRECISION = 1e-3;

    private final Model model;
    private final Tolerance tolerance;
    private final Curve curve;
    private final Poses poses;
    private final ConstraintCheck rules;
    private final ConstraintCheck goalRules;
    private final StateChecker[] checkers;
    private final BoundsCheck controls;
    private final Distances distances;

    /** Compiles the checks of a planner. */
    public Verifier(Model model, Stepper stepper) {
        this(model, stepper, Tolerance.PLANNING);
    }

    public Verifier(Model model, Stepper stepper, Tolerance tolerance) {
        this.model = model;
        this.tolerance = tolerance;
        curve = new Curve(model, stepper);
        poses = new Poses(model);
        Variables x = Variables.of(model.states());
        List<Constraint> constraints = model.constraints(x);
        int ignored = tolerance == Tolerance.DYNOBENCH
                ? model.dynamics().validity().constraints(x).size()
                : 0;
        rules = new ConstraintCheck(x, constraints.subList(ignored, constraints.size()));
        goalRules = new ConstraintCheck(x, model.goalConstraints(x));
        checkers = model.additions().checkers().toArray(new StateChecker[0]);
        controls = BoundsCheck.of(model.controls(), tolerance);
        distances = new Distances(model, tolerance);
    }

    public Distances distances() {
        return distances;
    }

    /** Returns the checks of one problem. It refuses a start, a goal or a world that does not fit the model. */
    public Inspection inspect(Problem problem, Frame frame, ObstacleIndex obstacles) {
        return new Inspection(problem, new Surroundings(problem.world(), frame, obstacles));
    }

    /**
     * The checks of one problem. An allowance is how far a state may lie past a bound, past a rule or inside the
     * margin: the start's tolerance until a plan has first got back in, and 0 from then on.
     */
    public final class Inspection {
        private final double[] start;
        private final double startTolerance;
        private final Target target;
        private final BoundsCheck limits;
        private final CollisionCheck passage;
        private final double[] expected;

        private Inspection(Problem problem, Surroundings surroundings) {
            start = model.start(problem);
            startTolerance = problem.startTolerance();
            target = Target.of(model, problem.goal());
            limits =
                    new BoundsCheck(model.states(), model.low(problem.world()), model.high(problem.world()), tolerance);
            passage = new CollisionCheck(poses, problem, surroundings, limits);
            expected = new double[start.length];
        }

        /** Refuses a start that is out of bounds, breaks a rule, or collides, beyond its tolerance. */
        public void requireValidStart() {
            String fault = stateFault(start, startTolerance);
            if (fault != null) {
                boolean tolerable = stateFault(start, Double.MAX_VALUE) == null;
                String remedy = startTolerance > 0 ? "raise the start's tolerance" : "give the start a tolerance";
                throw new InvalidInputException(
                        Subject.START,
                        "start " + show(start) + " " + fault
                                + (tolerable ? "; move it, or " + remedy : "; move it to where the robot is clear"));
            }
        }

        /** Refuses a goal that no state within the bounds and the workspace meets. */
        public void requireReachableGoal() {
            double[] nearest = target.state().clone();
            int outside = -1;
            for (int i = nearest.length - 1; i >= 0; i--) {
                nearest[i] = limits.nearest(i, nearest[i]);
                outside = target.named()[i] && nearest[i] != target.state()[i] ? i : outside;
            }
            if (outside >= 0 && distances.to(target, nearest) > target.tolerance()) {
                throw new InvalidInputException(
                        Subject.GOAL,
                        "the goal " + limits.describe(outside, target.state()[outside]) + "; move it, or raise its "
                                + (target.ball() ? "radius" : "tolerance"));
            }
        }

        private String show(double[] state) {
            int[] shown = model.positions();
            return Numbers.show(
                    shown.length == 0
                            ? state
                            : Arrays.stream(shown).mapToDouble(i -> state[i]).toArray());
        }

        /** Returns whether a plan may end in a state. */
        public boolean isInGoal(double[] state) {
            return distances.to(target, state) <= target.tolerance() && goalRules.fault(state, 0) == null;
        }

        /** Returns whether a state keeps its bounds and rules, and is clear, to within an allowance. */
        public boolean isValid(double[] state, double allowance) {
            return stateFault(state, allowance) == null;
        }

        /** Returns whether one of the model's steps is valid, to within an allowance. */
        public boolean isValidStep(double[] from, double[] action, double[] to, double allowance) {
            return stepFault(0, from, action, to, model.integration().dt(), allowance) == null;
        }

        /** Returns the first fault of a plan, a missed goal included. */
        public Optional<Fault> firstFault(Trajectory plan) {
            return firstFault(plan, step -> plan.dt());
        }

        /** Returns the first fault of a plan whose steps last the given seconds. */
        public Optional<Fault> firstFault(Trajectory plan, IntToDoubleFunction seconds) {
            double[] state = plan.state(0);
            double allowance = startTolerance;
            String fault = firstStateFault(state);
            int step = 0;
            for (; fault == null && step < plan.steps(); step++) {
                allowance = allowance > 0 && !isValid(state, 0) ? allowance : 0;
                double[] next = plan.state(step + 1);
                fault = stepFault(step, state, plan.action(step), next, seconds.applyAsDouble(step), allowance);
                state = next;
            }
            fault = fault == null ? lastStateFault(state, allowance) : fault;
            return fault == null ? Optional.empty() : Optional.of(new Fault(Math.max(0, step - 1), fault));
        }

        private @Nullable String firstStateFault(double[] state) {
            String difference = difference(state, start, Tolerance.DYNOBENCH_START);
            if (difference != null) {
                return "the first state is not the start: " + difference;
            }
            String fault = stateFault(state, startTolerance);
            if (fault == null && tolerance != Tolerance.DYNOBENCH) {
                fault = passage.faultBetween(start, state, startTolerance, "is parted from the start by");
            }
            return fault == null ? null : "state 0 " + fault;
        }

        private @Nullable String lastStateFault(double[] state, double allowance) {
            double distance = distances.to(target, state);
            if (!(distance <= target.tolerance())) {
                return "the last state is outside the goal: it is " + Numbers.show(distance) + " away, and "
                        + Numbers.show(target.tolerance()) + " is allowed";
            }
            String fault = goalRules.fault(state, 0);
            fault = fault == null && allowance > 0 ? stateFault(state, 0) : fault;
            return fault == null ? null : "the last state " + fault;
        }

        private @Nullable String stepFault(
                int step, double[] from, double[] action, double[] to, double seconds, double allowance) {
            double dt = model.integration().dt();
            boolean strict = tolerance != Tolerance.DYNOBENCH;
            if (strict ? !(Math.abs(seconds - dt) <= DT_PRECISION * dt) : !(seconds >= 0)) {
                return "step " + step + " lasts " + Numbers.show(seconds) + " s, but a step of '" + model.name()
                        + "' lasts " + Numbers.show(dt) + " s";
            }
            String fault = controls.fault(action, 0);
            if (fault != null) {
                return "action " + step + " " + fault;
            }
            fault = strict ? ruleFault(to, allowance) : stateFault(to, allowance);
            if (fault != null) {
                return "state " + (step + 1) + " " + fault;
            }
            fault = follow(from, action, to, strict ? dt : seconds, allowance);
            String jump = difference(to, expected, Tolerance.DYNOBENCH_EXCESS);
            if (jump != null) {
                return "state " + (step + 1) + " does not follow from state " + step + ": " + jump;
            }
            return fault == null ? null : "step " + step + " " + fault;
        }

        /** Takes a step, leaves its end in {@link #expected}, and returns the first fault of its curve. */
        private @Nullable String follow(double[] from, double[] action, double[] to, double dt, double allowance) {
            String fault = null;
            curve.begin(from, action, dt);
            for (int piece = 1; piece <= curve.pieces(); piece++) {
                curve.advance();
                double[] arrival = piece == curve.pieces() ? to : curve.end();
                boolean settled = fault != null
                        || tolerance == Tolerance.DYNOBENCH
                        || (tolerance == Tolerance.PLANNING && passage.isPlainlyClear(curve, arrival, allowance));
                fault = settled ? fault : passage.faultAlong(curve, arrival, allowance);
            }
            System.arraycopy(curve.end(), 0, expected, 0, expected.length);
            model.normalise(expected);
            return fault;
        }

        private @Nullable String difference(double[] state, double[] wanted, double dynobenchLimit) {
            if (tolerance != Tolerance.DYNOBENCH) {
                return limits.difference(state, wanted);
            }
            double distance = distances.between(wanted, state);
            return distance < dynobenchLimit
                    ? null
                    : "it is " + Numbers.show(distance) + " away, and less than " + Numbers.show(dynobenchLimit)
                            + " is allowed";
        }

        private @Nullable String stateFault(double[] state, double allowance) {
            String fault = ruleFault(state, allowance);
            if (fault != null) {
                return fault;
            }
            return tolerance == Tolerance.DYNOBENCH
                    ? passage.penetrationFault(state, Tolerance.DYNOBENCH_EXCESS, allowance)
                    : passage.faultBetween(state, state, allowance, "is inside");
        }

        private @Nullable String ruleFault(double[] state, double allowance) {
            String fault = limits.fault(state, allowance);
            fault = fault == null ? rules.fault(state, allowance) : fault;
            for (int i = 0; fault == null && i < checkers.length; i++) {
                fault = checkers[i].isValid(state.clone()) ? null : "is refused by state checker " + (i + 1);
            }
            return fault;
        }
    }
}
