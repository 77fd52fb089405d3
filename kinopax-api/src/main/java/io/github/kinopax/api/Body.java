package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.util.Collections;
import java.util.List;

/**
 * One shape of a robot: all points within {@code radius} of a box, posed by expressions of the state.
 *
 * @param center two or three coordinates, as many as the world has
 * @param rotation how the box is turned
 * @param size the box's full side lengths, one for each coordinate of the centre
 * @param radius how far the shape reaches beyond the box
 */
public record Body(List<Expr> center, Rotation rotation, List<Double> size, double radius) {
    /** Checks the dimensions and the sizes. */
    public Body {
        center = List.copyOf(center);
        size = List.copyOf(size);
        Numbers.between("the number of coordinates of a body's centre", center.size(), 2, 3);
        if (size.size() != center.size()) {
            throw new InvalidInputException("a body has " + size.size() + " side lengths and a centre of "
                    + center.size() + " coordinates; give as many of each");
        }
        size.forEach(side -> Numbers.notNegative("a side of a body", side));
        Numbers.notNegative("the radius of a body", radius);
    }

    /** Copies the sizes. */
    public Body(List<Expr> center, Rotation rotation, double[] size, double radius) {
        this(center, rotation, Numbers.list(size), radius);
    }

    /** Returns a point. */
    public static Body point(List<Expr> at) {
        return sphere(at, 0);
    }

    /** Returns a sphere, or a disc in 2D. */
    public static Body sphere(List<Expr> center, double radius) {
        return new Body(center, Rotation.identity(), Collections.nCopies(center.size(), 0.0), radius);
    }

    /** Returns a box with the given full side lengths. */
    public static Body box(List<Expr> center, Rotation rotation, double... size) {
        return new Body(center, rotation, Numbers.list(size), 0);
    }
}
