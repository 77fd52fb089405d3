package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.DiscreteDynamics;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.StateChecker;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A robot's dynamics together with the rules that a user added. It is immutable. */
public final class Model {
    /** A planner takes at most this many sub-steps. */
    private static final int MAX_SUB_STEPS = 128;

    private final Dynamics dynamics;
    private final Space states;
    private final Space controls;
    private final Integration integration;
    private final Additions additions;
    private final StateSpace space;
    private final int dimension;
    private final int subSteps;
    private final Map<Object, DoubleProgram> programs = new ConcurrentHashMap<>();

    /** Hot loops ask for these, and testing for an interface that an object lacks is slow. */
    private final boolean simulated;

    private final boolean discrete;

    /**
     * What a user adds to a model.
     *
     * @param rules for every state, besides the model's own
     * @param checkers for every state, in plain Java
     * @param goalRules for the last state, besides the query's goal
     * @param decomposition the grid
     * @param cost what a plan should spend little of
     */
    public record Additions(
            List<Validity> rules,
            List<StateChecker> checkers,
            List<Validity> goalRules,
            Decomposition decomposition,
            Cost cost) {
        public Additions {
            rules = List.copyOf(rules);
            checkers = List.copyOf(checkers);
            goalRules = List.copyOf(goalRules);
        }
    }

    /** Bundles a model, and refuses one whose parts do not fit each other. */
    public Model(Dynamics dynamics, Additions additions) {
        this(dynamics, additions, dynamics.integration().subSteps());
    }

    private Model(Dynamics dynamics, Additions additions, int subSteps) {
        this.subSteps = subSteps;
        this.dynamics = dynamics;
        simulated = dynamics instanceof SimulatedDynamics;
        discrete = dynamics instanceof DiscreteDynamics;
        this.additions = additions;
        states = dynamics.states();
        controls = dynamics.controls();
        integration = dynamics.integration();
        space = new StateSpace(states);
        for (Coordinate control : controls.coordinates()) {
            if (control.kind() == Kind.POSITION || control.kind() == Kind.QUATERNION) {
                throw new InvalidInputException(
                        "the control '" + control.name() + "' of '" + name() + "' has no bounds; make it bounded");
            }
        }
        int axes = positions().length;
        for (Body body : dynamics.bodies(Variables.of(states))) {
            if (axes != 0 && axes != body.center().size()) {
                throw new InvalidInputException("the model '" + name()
                        + "' mixes 2D and 3D; give its position and every body's centre as many coordinates");
            }
            axes = body.center().size();
        }
        dimension = axes;
    }

    /** Returns a model with nothing added. */
    public static Model of(Dynamics dynamics) {
        return new Model(
                dynamics, new Additions(List.of(), List.of(), List.of(), dynamics.decomposition(), Cost.duration()));
    }

    public String name() {
        return dynamics.name();
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    public Space states() {
        return states;
    }

    public Space controls() {
        return controls;
    }

    public Integration integration() {
        return integration;
    }

    /** Returns into how many parts a step is divided. It may be more than the {@link #integration()} asks for. */
    public int subSteps() {
        return subSteps;
    }

    /** Returns the most sub-steps that a planner takes. */
    public int maxSubSteps() {
        return adaptsSubSteps() ? MAX_SUB_STEPS : integration.subSteps();
    }

    public Model withSubSteps(int count) {
        return new Model(dynamics, additions, count);
    }

    /** Returns whether the model means its differential equations, which its Runge-Kutta step only approximates. */
    public boolean isContinuous() {
        return !simulated && !discrete && integration.rule() == Integration.Rule.RK4;
    }

    /** Returns whether a planner takes as many sub-steps as the equations need. */
    public boolean adaptsSubSteps() {
        return isContinuous() && !dynamics.hasFixedStep();
    }

    public Additions additions() {
        return additions;
    }

    /** Returns where the position's coordinates stand in a state. Callers leave the array unchanged. */
    public int[] positions() {
        return space.positions();
    }

    public StateSpace space() {
        return space;
    }

    /**
     * Returns a program for one thread. Its code is compiled once for each key, so that all of a planner's checks share
     * it, and what the JIT compiler makes of it.
     */
    public DoubleProgram program(Object key, Supplier<DoubleProgram> compiler) {
        return programs.computeIfAbsent(key, absent -> compiler.get()).copy();
    }

    /** Returns the poses of the bodies, compiled anew. */
    public Poses poses() {
        Variables x = Variables.of(states);
        return new Poses(x, dynamics.bodies(x));
    }

    /** Returns the dimension of the worlds that the robot lives in, or 0 if it has neither position nor body. */
    public int dimension() {
        return dimension;
    }

    /** Returns the range of each coordinate of the state and then of the control, given that of a position. */
    public double[] ranges(double ofPosition) {
        return Stream.concat(states.coordinates().stream(), controls.coordinates().stream())
                .mapToDouble(c -> c.kind() == Kind.POSITION ? ofPosition : c.high() - c.low())
                .toArray();
    }

    /** Returns a uniformly random control. */
    public double[] randomControl(SplittableRandom random) {
        return controls.coordinates().stream()
                .mapToDouble(c -> random.nextDouble(c.low(), c.high()))
                .toArray();
    }

    /** Returns a random control, half of whose values lie at a bound. */
    public double[] boldControl(SplittableRandom random) {
        return controls.coordinates().stream()
                .mapToDouble(c -> Math.max(
                        c.low(), Math.min(c.low() + (c.high() - c.low()) * random.nextDouble(-0.5, 1.5), c.high())))
                .toArray();
    }

    /** Returns whether the step is plain Java. */
    public boolean isSimulated() {
        return simulated;
    }

    /** Returns whether any part is plain Java. */
    public boolean hasCallbacks() {
        return isSimulated() || !additions.checkers.isEmpty();
    }

    /** Returns the model's own constraints and the user's. */
    public List<Constraint> constraints(Variables x) {
        List<Constraint> all = new ArrayList<>(dynamics.validity().constraints(x));
        additions.rules.forEach(rule -> all.addAll(rule.constraints(x)));
        return all;
    }

    /** Returns the constraints that need the control: the model's own and the user's. */
    public List<Constraint> controlConstraints(Variables x, Variables u) {
        List<Constraint> all = new ArrayList<>(dynamics.validity().controlConstraints(x, u));
        additions.rules.forEach(rule -> all.addAll(rule.controlConstraints(x, u)));
        return all;
    }

    /** Returns the terms that a goal may name, in the order of their names. */
    public SortedMap<String, Expr> terms(Variables x) {
        return new TreeMap<>(dynamics.terms(x));
    }

    /** Returns the constraints on a plan's last state. */
    public List<Constraint> goalConstraints(Variables x) {
        List<Constraint> all = new ArrayList<>();
        additions.goalRules.forEach(rule -> all.addAll(rule.constraints(x)));
        return all;
    }

    /** Returns a problem's start, normalised. It refuses a world or a start of the wrong size. */
    public double[] start(Problem problem) {
        requireFits(problem.world());
        return state(Subject.START, "the start", problem.start());
    }

    /** Refuses a world of another dimension than the robot's. */
    public void requireFits(World world) {
        if (dimension == 0 ? world.obstacleCount() > 0 : world.dimension() != dimension) {
            throw new InvalidInputException(
                    Subject.WORLD,
                    dimension == 0
                            ? "'" + name()
                                    + "' has no body, and no state is a 'position', so the obstacles mean nothing; remove them or give it one"
                            : "the workspace has " + world.dimension() + " dimensions, but '" + name() + "' moves in "
                                    + dimension + "; give min and max " + dimension + " numbers each");
        }
    }

    /** Refuses a plan whose states or actions are not of this model's size. */
    public void requireFits(Trajectory plan, String what) {
        if (plan.stateSpace().size() != states.size() || plan.controlSpace().size() != controls.size()) {
            throw new InvalidInputException(
                    what + " has the states " + plan.stateSpace().names() + " and the controls "
                            + plan.controlSpace().names() + "; give a plan for '" + name() + "'");
        }
    }

    /** Returns a user's state, normalised, or refuses one that does not fit. */
    public double[] state(Subject subject, String what, List<Double> values) {
        if (values.size() != states.size()) {
            throw new InvalidInputException(
                    subject,
                    what + " has " + values.size() + " numbers, but '" + name() + "' has " + states.size() + "; give "
                            + String.join(", ", states.names()));
        }
        double[] state = Numbers.finite(what, values);
        space.normalise(state);
        for (int i : states.indicesOf(Kind.QUATERNION)) {
            if (Double.isNaN(state[i])) {
                throw new InvalidInputException(subject, what + " has a quaternion of zero length; give a unit one");
            }
        }
        return state;
    }
}
