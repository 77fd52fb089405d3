package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Dynamics;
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
import java.util.ArrayList;
import java.util.List;

/** A robot's dynamics together with the rules that a user added. It is immutable. */
public final class Model {
    private final Dynamics dynamics;
    private final Space states;
    private final Space controls;
    private final Integration integration;
    private final Additions additions;
    private final int[] positions;
    private final int dimension;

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
        this.dynamics = dynamics;
        this.additions = additions;
        states = dynamics.states();
        controls = dynamics.controls();
        integration = dynamics.integration();
        positions = states.indicesOf(Kind.POSITION);
        for (Coordinate control : controls.coordinates()) {
            if (control.kind() == Kind.POSITION || control.kind() == Kind.QUATERNION) {
                throw new InvalidInputException(
                        "the control '" + control.name() + "' of '" + name() + "' has no bounds; make it bounded");
            }
        }
        int axes = positions.length;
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

    public Additions additions() {
        return additions;
    }

    /** Returns where the position's coordinates stand in a state. Callers leave the array unchanged. */
    public int[] positions() {
        return positions;
    }

    /** Returns the dimension of the worlds that the robot lives in, or 0 if it has neither position nor body. */
    public int dimension() {
        return dimension;
    }

    /** Returns whether the step is plain Java. */
    public boolean isSimulated() {
        return dynamics instanceof SimulatedDynamics;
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

    /** Returns the constraints on a plan's last state. */
    public List<Constraint> goalConstraints(Variables x) {
        List<Constraint> all = new ArrayList<>();
        additions.goalRules.forEach(rule -> all.addAll(rule.constraints(x)));
        return all;
    }

    /** Returns the least value of each state coordinate in a world. */
    public double[] low(World world) {
        return withPosition(
                states.coordinates().stream().mapToDouble(Coordinate::low).toArray(), world.min());
    }

    /** Returns the greatest value of each state coordinate in a world. */
    public double[] high(World world) {
        return withPosition(
                states.coordinates().stream().mapToDouble(Coordinate::high).toArray(), world.max());
    }

    private double[] withPosition(double[] state, List<Double> position) {
        for (int axis = 0; axis < positions.length; axis++) {
            state[positions[axis]] = position.get(axis);
        }
        return state;
    }

    /** Returns a problem's start, {@link #normalise normalised}. It refuses a world or a start of the wrong size. */
    public double[] start(Problem problem) {
        World world = problem.world();
        if (dimension == 0 ? world.obstacleCount() > 0 : world.dimension() != dimension) {
            throw new InvalidInputException(
                    Subject.WORLD,
                    dimension == 0
                            ? "'" + name() + "' has no body, so the obstacles mean nothing; remove them or give it one"
                            : "the workspace has " + world.dimension() + " dimensions, but '" + name() + "' moves in "
                                    + dimension + "; give min and max " + dimension + " numbers each");
        }
        return state(Subject.START, "the start", problem.start());
    }

    /** Refuses a plan whose states or actions are not of this model's size. */
    public void requireFits(Trajectory plan, String what) {
        if (plan.stateSpace().size() != states.size() || plan.controlSpace().size() != controls.size()) {
            throw new InvalidInputException(
                    what + " has the states " + plan.stateSpace().names() + " and the controls "
                            + plan.controlSpace().names() + "; give a plan for '" + name() + "'");
        }
    }

    /** Returns a user's state, {@link #normalise normalised}, or refuses one that does not fit. */
    double[] state(Subject subject, String what, List<Double> values) {
        if (values.size() != states.size()) {
            throw new InvalidInputException(
                    subject,
                    what + " has " + values.size() + " numbers, but '" + name() + "' has " + states.size() + "; give "
                            + String.join(", ", states.names()));
        }
        double[] state = Numbers.finite(what, values);
        normalise(state);
        for (int i : states.indicesOf(Kind.QUATERNION)) {
            if (Double.isNaN(state[i])) {
                throw new InvalidInputException(subject, what + " has a quaternion of zero length; give a unit one");
            }
        }
        return state;
    }

    /** Wraps the angles of a state and scales its quaternions to unit length, in place. */
    public void normalise(double[] state) {
        int i = 0;
        while (i < state.length) {
            Kind kind = states.get(i).kind();
            if (kind == Kind.ANGLE && Math.abs(state[i]) > Math.PI) {
                state[i] = Math.IEEEremainder(state[i], 2 * Math.PI);
            } else if (kind == Kind.QUATERNION) {
                double squared = 0;
                for (int k = i; k < i + 4; k++) {
                    squared += state[k] * state[k];
                }
                for (int k = i; k < i + 4; k++) {
                    state[k] /= Math.sqrt(squared);
                }
            }
            i += kind == Kind.QUATERNION ? 4 : 1;
        }
    }
}
