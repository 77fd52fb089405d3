package io.github.kinopax.dynamics;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Rotation;
import java.util.List;

/** A rectangle in the plane, whose length lies along its heading. */
record Slab(double length, double width) {
    /** Reads its full side lengths from two of a model's parameters. */
    static Slab of(BuiltInModel model, String length, String width) {
        return new Slab(model.notNegative(length), model.notNegative(width));
    }

    /** Returns the point at a distance from another along a heading. */
    static List<Expr> ahead(List<Expr> from, Expr heading, double distance) {
        return List.of(
                from.get(0).plus(heading.cos().times(distance)),
                from.get(1).plus(heading.sin().times(distance)));
    }

    /** Returns the lower end of a link whose angle is 0 when it hangs along −y. */
    static List<Expr> below(List<Expr> joint, Expr angle, double distance) {
        return List.of(
                joint.get(0).plus(angle.sin().times(distance)),
                joint.get(1).minus(angle.cos().times(distance)));
    }

    Body at(List<Expr> center, Expr heading) {
        return Body.box(center, Rotation.heading(heading), length, width);
    }

    /** Returns the slab as a link from a joint. Its sides are swapped, so that it shares the angle's sine and cosine. */
    Body hangingFrom(List<Expr> joint, Expr angle) {
        return Body.box(below(joint, angle, length / 2), Rotation.heading(angle), width, length);
    }
}
