package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;

/**
 * How a model's state is advanced.
 *
 * @param rule the formula of one step; unused by a model that takes its own
 * @param dt the seconds between two states of a plan
 * @param subSteps how many times the formula is applied within {@code dt}; for Runge-Kutta the least, unless the model
 *     {@link Dynamics#hasFixedStep fixes its step}
 * @param minSteps the fewest steps for which a rollout holds its control
 * @param maxSteps the most steps for which a rollout holds its control
 */
public record Integration(Rule rule, double dt, int subSteps, int minSteps, int maxSteps) {
    /** The formula of one step. */
    public enum Rule {
        /** Classical fourth-order Runge-Kutta. */
        RK4,
        /** Explicit Euler. */
        EULER
    }

    /** Checks the ranges. */
    public Integration {
        Numbers.positive("dt", dt);
        Numbers.between("the number of sub-steps", subSteps, 1, 32);
        Numbers.between("the most steps of a rollout", maxSteps, 1, 10_000);
        Numbers.between("the fewest steps of a rollout", minSteps, 1, maxSteps);
    }

    /** Returns Runge-Kutta steps, 1 to 10 to a rollout. */
    public static Integration rk4(double dt) {
        return new Integration(Rule.RK4, dt, 1, 1, 10);
    }

    /** Returns Euler steps, 1 to 10 to a rollout. */
    public static Integration euler(double dt) {
        return new Integration(Rule.EULER, dt, 1, 1, 10);
    }

    /** Returns a copy that divides each step, for a plan that drifts less from the true motion. */
    public Integration withSubSteps(int count) {
        return new Integration(rule, dt, count, minSteps, maxSteps);
    }

    /** Returns a copy whose rollouts last this many steps. */
    public Integration withRolloutSteps(int fewest, int most) {
        return new Integration(rule, dt, subSteps, fewest, most);
    }
}
