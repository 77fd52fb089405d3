package io.github.kinopax.dynamics;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import java.util.Arrays;
import java.util.List;

/** A symbolic vector in 3D. */
record Vector3(Expr x, Expr y, Expr z) {
    static Vector3 of(Variables variables, String x, String y, String z) {
        return new Vector3(variables.get(x), variables.get(y), variables.get(z));
    }

    /** Returns the components of several vectors, one after another. */
    static List<Expr> concat(Vector3... vectors) {
        return Arrays.stream(vectors).flatMap(vector -> vector.list().stream()).toList();
    }

    Vector3 plus(Vector3 other) {
        return new Vector3(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    Vector3 minus(Vector3 other) {
        return new Vector3(x.minus(other.x), y.minus(other.y), z.minus(other.z));
    }

    Vector3 times(Expr factor) {
        return new Vector3(x.times(factor), y.times(factor), z.times(factor));
    }

    Vector3 cross(Vector3 other) {
        return new Vector3(
                y.times(other.z).minus(z.times(other.y)),
                z.times(other.x).minus(x.times(other.z)),
                x.times(other.y).minus(y.times(other.x)));
    }

    Expr dot(Vector3 other) {
        return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }

    Expr norm() {
        return Expr.norm(list());
    }

    List<Expr> list() {
        return List.of(x, y, z);
    }
}
