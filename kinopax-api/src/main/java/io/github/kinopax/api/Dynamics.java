package io.github.kinopax.api;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A robot's model, written once over symbolic scalars and compiled for every backend.
 *
 * <p>Three methods are required; the rest have defaults. Models are immutable. To have one found by name, give it a
 * public constructor without arguments and list it in {@code META-INF/services/io.github.kinopax.api.Dynamics}.
 */
public interface Dynamics {
    /** Returns the coordinates of the state. */
    Space states();

    /** Returns the coordinates of the control, all with finite bounds. */
    Space controls();

    /** Returns the rate of change of each state coordinate, in order, under a constant control. */
    List<Expr> derivative(Variables x, Variables u);

    /** Returns the name that problem files use. The default is the class's name in snake case. */
    default String name() {
        String simple = getClass().getSimpleName();
        return simple.isEmpty()
                ? "model"
                : simple.replaceAll("([a-z0-9])([A-Z])", "$1_$2").toLowerCase(Locale.ROOT);
    }

    /** Returns how the state is advanced. The default is 1 to 10 classical Runge-Kutta steps of 0.1 s. */
    default Integration integration() {
        return Integration.rk4(0.1);
    }

    /**
     * Returns whether the model vouches that its Runge-Kutta step, with the sub-steps that it gives, is as near to its
     * equations as it needs to be. A planner then takes no more, and that step always passes verification.
     */
    default boolean hasFixedStep() {
        return false;
    }

    /** Returns the shapes that must stay clear of obstacles. The default is a point at the position, if any. */
    default List<Body> bodies(Variables x) {
        return x.position().isEmpty() ? List.of() : List.of(Body.point(x.position()));
    }

    /** Returns the rules that states and controls must keep besides their bounds. */
    default Validity validity() {
        return x -> List.of();
    }

    /**
     * Returns named functions of the state that a goal may use beside the coordinates, such as the place of a hand. Every
     * state gets the same names, in any order. A coordinate hides a term of its own name.
     */
    default Map<String, Expr> terms(Variables x) {
        return Map.of();
    }

    /** Returns the distance between states, by which a goal's tolerance is judged. */
    default Metric metric() {
        return Metric.standard(states());
    }

    /** Returns the grid by which a search tells explored states from new ones. */
    default Decomposition decomposition() {
        return Decomposition.standard();
    }

    /** Returns the numbers that a user may change, such as masses, limits and sizes. */
    default Parameters parameters() {
        return Parameters.none();
    }

    /** Returns this model with other values of its {@link #parameters()}. A model that has any overrides this. */
    default Dynamics withParameters(Parameters parameters) {
        if (!parameters.values().isEmpty()) {
            throw new InvalidInputException(
                    "the model '" + name() + "' cannot change its parameters; override withParameters");
        }
        return this;
    }

    /** Returns this model with one parameter changed, or refuses an unknown name. */
    default Dynamics with(String parameter, double value) {
        return withParameters(parameters().with(Map.of(parameter, value)));
    }

    /** Returns the named models that this class provides. Models that differ only in their numbers share a class. */
    default List<Dynamics> variants() {
        return List.of(this);
    }
}
