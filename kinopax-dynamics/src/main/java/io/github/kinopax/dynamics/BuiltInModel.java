package io.github.kinopax.dynamics;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.internal.Numbers;

/**
 * What the models of this package share. Each checks all its parameters when it is made, and has these four besides its
 * own: {@code dt}, {@code sub_steps}, {@code min_steps} and {@code max_steps}, which make its {@link Integration}.
 */
public abstract class BuiltInModel implements Dynamics {
    /** In m/s². */
    static final double EARTH_GRAVITY = 9.81;

    private static final int MOST_SUB_STEPS = 32;
    private static final int MOST_ROLLOUT_STEPS = 10_000;

    private final String name;
    private final Parameters parameters;
    private final Integration integration;

    BuiltInModel(String name, Integration.Rule rule, Parameters parameters) {
        this.name = name;
        this.parameters = parameters;
        int maxSteps = count("max_steps", MOST_ROLLOUT_STEPS);
        this.integration = new Integration(
                rule, positive("dt"), count("sub_steps", MOST_SUB_STEPS), count("min_steps", maxSteps), maxSteps);
    }

    /** Returns the parameters that every model has: the step in seconds, and the steps of a rollout. */
    static Parameters stepping(double dt, int minSteps, int maxSteps) {
        return Parameters.none()
                .and("dt", dt)
                .and("sub_steps", 1)
                .and("min_steps", minSteps)
                .and("max_steps", maxSteps);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Parameters parameters() {
        return parameters;
    }

    @Override
    public final Integration integration() {
        return integration;
    }

    /** Each model's step is the one that its source publishes. */
    @Override
    public final boolean hasFixedStep() {
        return true;
    }

    @Override
    public final String toString() {
        return name + parameters.values();
    }

    /** Returns this model's parameters with some changed, or refuses an unknown name. */
    final Parameters changed(Parameters changes) {
        return parameters.with(changes.values());
    }

    final double positive(String parameter) {
        return Numbers.positive(label(parameter), parameters.get(parameter));
    }

    final double notNegative(String parameter) {
        return Numbers.notNegative(label(parameter), parameters.get(parameter));
    }

    final double atLeast(String parameter, double least, String formula) {
        if (parameters.get(parameter) < least) {
            throw refusal(parameter, "give at least " + formula + ", which is " + Numbers.show(least));
        }
        return parameters.get(parameter);
    }

    /** Returns an angle above 0 and below π/2, where a tangent has its pole. */
    final double acute(String parameter) {
        if (positive(parameter) >= Math.PI / 2) {
            throw refusal(parameter, "give an angle in radians below pi/2");
        }
        return parameters.get(parameter);
    }

    /** Returns an angle above 0 and at most π. */
    final double halfTurnAtMost(String parameter) {
        if (positive(parameter) > Math.PI) {
            throw refusal(parameter, "give an angle in radians of at most pi");
        }
        return parameters.get(parameter);
    }

    /** Returns a coordinate within ± a parameter. */
    final Coordinate within(String coordinate, String limit) {
        return Coordinate.bounded(coordinate, positive(limit));
    }

    /** Returns a coordinate between two parameters. */
    final Coordinate between(String coordinate, String low, String high) {
        if (parameters.get(low) >= parameters.get(high)) {
            throw refusal(low, "give less than '" + high + "', which is " + Numbers.show(parameters.get(high)));
        }
        return Coordinate.bounded(coordinate, parameters.get(low), parameters.get(high));
    }

    private int count(String parameter, int most) {
        double value = parameters.get(parameter);
        if (value != Math.rint(value) || value < 1 || value > most) {
            throw refusal(parameter, "give a whole number from 1 to " + most);
        }
        return (int) value;
    }

    private InvalidInputException refusal(String parameter, String remedy) {
        return new InvalidInputException(
                label(parameter) + " is " + Numbers.show(parameters.get(parameter)) + "; " + remedy);
    }

    private String label(String parameter) {
        return "the parameter '" + parameter + "' of " + name;
    }
}
