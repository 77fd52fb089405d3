package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where a plan must end. A {@link GoalSet} adds ranges and alternatives. */
public sealed interface Goal {
    /** Returns the greatest distance from the goal at which a plan may end. */
    double tolerance();

    /** Returns this goal with another tolerance. */
    Goal withTolerance(double tolerance);

    /** Returns a ball in the workspace. */
    static Goal position(List<Double> center, double radius) {
        return new Position(center, radius);
    }

    /** Returns a ball in the workspace. */
    static Goal position(double[] center, double radius) {
        return new Position(center, radius);
    }

    /** Does as {@link #state(List, double)}. */
    static Goal state(double[] state, double tolerance) {
        return new State(state, tolerance);
    }

    /** Returns a full state, to be reached within a tolerance under the model's {@link Metric}. */
    static Goal state(List<Double> state, double tolerance) {
        return new State(state, tolerance);
    }

    /**
     * Returns values of some coordinates, judged by the model's {@link Metric} with the others left out. A name may also
     * be one of the model's {@linkplain Dynamics#terms terms}; the Euclidean distance over those is added.
     */
    static Goal coordinates(Map<String, Double> values, double tolerance) {
        return new Coordinates(values, tolerance);
    }

    /** Returns a goal that every state meets, for a planner whose own goal rule says it all. */
    static Goal anywhere() {
        return coordinates(Map.of(), 1);
    }

    /**
     * A ball in the workspace.
     *
     * @param center its centre
     * @param tolerance its radius
     */
    record Position(List<Double> center, double tolerance) implements Goal {
        /** Checks the numbers. */
        public Position {
            center = Numbers.list(Numbers.finite("the goal", center));
            Numbers.positive("the goal's radius", tolerance);
        }

        /** Copies the centre. */
        public Position(double[] center, double tolerance) {
            this(Numbers.list(center), tolerance);
        }

        @Override
        public Goal withTolerance(double tolerance) {
            return new Position(center, tolerance);
        }
    }

    /**
     * A full state.
     *
     * @param state a value for every coordinate
     * @param tolerance under the model's distance
     */
    record State(List<Double> state, double tolerance) implements Goal {
        /** Checks the numbers. */
        public State {
            state = Numbers.list(Numbers.finite("the goal", state));
            Numbers.positive("the goal's tolerance", tolerance);
        }

        /** Copies the state. */
        public State(double[] state, double tolerance) {
            this(Numbers.list(state), tolerance);
        }

        @Override
        public Goal withTolerance(double tolerance) {
            return new State(state, tolerance);
        }
    }

    /**
     * Values of some coordinates.
     *
     * @param values by the names of the coordinates or terms
     * @param tolerance under the model's distance
     */
    record Coordinates(Map<String, Double> values, double tolerance) implements Goal {
        /** Checks the numbers. */
        public Coordinates {
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
            values.forEach((name, value) -> Numbers.finite("the goal's '" + name + "'", value));
            Numbers.positive("the goal's tolerance", tolerance);
        }

        @Override
        public Goal withTolerance(double tolerance) {
            return new Coordinates(values, tolerance);
        }
    }
}
