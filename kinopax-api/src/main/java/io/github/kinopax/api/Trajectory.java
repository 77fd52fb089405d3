package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.util.Arrays;
import java.util.List;

/** N + 1 states and N actions, a fixed time apart. Action k is held from state k to state k + 1. It is immutable. */
public final class Trajectory {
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
