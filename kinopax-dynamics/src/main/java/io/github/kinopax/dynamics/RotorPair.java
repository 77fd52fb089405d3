package io.github.kinopax.dynamics;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;

/**
 * The two rotors of a planar multirotor. A control of 1 makes a rotor carry half the frame's weight.
 *
 * @param gravity the acceleration of free fall
 * @param angularGain the angular acceleration for each unit by which the right control exceeds the left
 */
record RotorPair(double gravity, double angularGain) {
    /** Reads a model's parameters {@code gravity}, {@code mass}, {@code arm_length} and {@code inertia}. */
    static RotorPair of(BuiltInModel model) {
        double gravity = model.positive("gravity");
        double force = model.positive("mass") * gravity / 2;
        return new RotorPair(gravity, force * model.positive("arm_length") / model.positive("inertia"));
    }

    static Space controls(BuiltInModel model) {
        return Space.of(
                model.between("right", "min_thrust", "max_thrust"), model.between("left", "min_thrust", "max_thrust"));
    }

    /** Returns the acceleration along the frame's up axis. */
    Expr lift(Variables u) {
        return u.get("right").plus(u.get("left")).times(gravity / 2);
    }

    Expr angularAcceleration(Variables u) {
        return u.get("right").minus(u.get("left")).times(angularGain);
    }
}
