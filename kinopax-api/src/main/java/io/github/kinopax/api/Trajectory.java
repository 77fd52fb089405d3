package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.Rows;
import io.github.kinopax.api.internal.StateSpace;
import java.util.Arrays;
import java.util.List;

/** N + 1 states and N actions, a fixed time apart. Action k is held from state k to state k + 1. It is immutable. */
public final class Trajectory {
    /** A time within this share of a step before a state's counts as that state's: 0.3 / 0.1 is less than 3. */
    private static final double TIME_ROUNDING = 1e-9;

    static {
        Rows.reveal(path -> path.states, path -> path.actions);
    }

    private final Space stateSpace;
    private final Space controlSpace;
    private final double dt;
    private final double[][] states;
    private final double[][] actions;

    /** Copies the rows, and refuses any that do not fit the spaces. */
    public Trajectory(Space stateSpace, Space controlSpace, double dt, List<double[]> states, List<double[]> actions) {
        if (states.size() != actions.size() + 1) {
            throw new InvalidInputException(states.size() + " states do not go with " + actions.size()
                    + " actions; give one state more than actions");
        }
        this.stateSpace = stateSpace;
        this.controlSpace = controlSpace;
        this.dt = Numbers.positive("dt", dt);
        this.states = copy("state", states, stateSpace);
        this.actions = copy("action", actions, controlSpace);
    }

    private static double[][] copy(String what, List<double[]> rows, Space space) {
        double[][] copy = new double[rows.size()][];
        int k = 0;
        for (double[] row : rows) {
            if (row.length != space.size()) {
                throw new InvalidInputException(
                        what + " " + k + " has " + row.length + " numbers; give one for each of " + space.names());
            }
            copy[k++] = row.clone();
        }
        return copy;
    }

    /** Returns the coordinates of a state. */
    public Space stateSpace() {
        return stateSpace;
    }

    /** Returns the coordinates of an action. */
    public Space controlSpace() {
        return controlSpace;
    }

    /** Returns the seconds between two states. */
    public double dt() {
        return dt;
    }

    /** Returns N, the number of actions. */
    public int steps() {
        return actions.length;
    }

    /** Returns the length in seconds. */
    public double duration() {
        return steps() * dt;
    }

    /** Returns a copy of state k, from 0 to N. */
    public double[] state(int k) {
        return states[k].clone();
    }

    /** Returns a copy of action k, from 0 to N − 1. */
    public double[] action(int k) {
        return actions[k].clone();
    }

    /**
     * Returns the state at a time in seconds: before 0 the first, and after the end the last. Between two states it
     * lies on the straight line, along the shorter arc of each angle and of each quaternion's rotation.
     */
    public double[] stateAt(double seconds) {
        int k = stepAt(seconds);
        double share = seconds / dt - k;
        if (k == steps() || share <= TIME_ROUNDING) {
            return state(k);
        }
        double[] state = new double[stateSpace.size()];
        new StateSpace(stateSpace).interpolate(states[k], states[k + 1], share, state);
        return state;
    }

    /**
     * Returns the action that is held at a time in seconds: before 0 the first, and from the end on the last.
     *
     * @throws IllegalStateException if the plan has no steps, as when its start is in the goal
     */
    public double[] actionAt(double seconds) {
        if (steps() == 0) {
            throw new IllegalStateException("the plan has no steps, and so no action; check steps() first");
        }
        return action(Math.min(stepAt(seconds), steps() - 1));
    }

    private int stepAt(double seconds) {
        if (Double.isNaN(seconds)) {
            throw new InvalidInputException("the time is NaN; give a number of seconds");
        }
        return Math.max(0, Math.min((int) (seconds / dt + TIME_ROUNDING), steps()));
    }

    /** Returns a copy of all states. */
    public List<double[]> states() {
        return Arrays.stream(states).map(double[]::clone).toList();
    }

    /** Returns a copy of all actions. */
    public List<double[]> actions() {
        return Arrays.stream(actions).map(double[]::clone).toList();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Trajectory that
                && stateSpace.equals(that.stateSpace)
                && controlSpace.equals(that.controlSpace)
                && dt == that.dt
                && Arrays.deepEquals(states, that.states)
                && Arrays.deepEquals(actions, that.actions);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.deepHashCode(states) + Arrays.deepHashCode(actions);
    }

    @Override
    public String toString() {
        return steps() + " steps of " + Numbers.show(dt) + " s to " + Numbers.show(states[steps()]);
    }
}
