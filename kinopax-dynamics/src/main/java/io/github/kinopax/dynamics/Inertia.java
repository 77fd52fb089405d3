package io.github.kinopax.dynamics;

/** The moments of inertia of a rigid body about its principal axes. */
record Inertia(double x, double y, double z) {
    /** Reads a model's parameters {@code inertia_x}, {@code inertia_y} and {@code inertia_z}. */
    static Inertia of(BuiltInModel model) {
        return new Inertia(model.positive("inertia_x"), model.positive("inertia_y"), model.positive("inertia_z"));
    }

    /** Solves Euler's equations J·Ω′ = (J·Ω) × Ω + torque. Equal moments fold a term away. */
    Vector3 angularAcceleration(Vector3 spin, Vector3 torque) {
        return new Vector3(
                torque.x().times(1 / x).plus(spin.y().times(spin.z()).times((y - z) / x)),
                torque.y().times(1 / y).plus(spin.z().times(spin.x()).times((z - x) / y)),
                torque.z().times(1 / z).plus(spin.x().times(spin.y()).times((x - y) / z)));
    }
}
