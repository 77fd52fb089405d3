package io.github.kinopax.core.internal.geometry;

/**
 * All points within a radius of a convex core. Bounds and a support point are all that a shape must give: every
 * distance and every separating plane is found from them.
 */
public interface Convex {
    /** The most corners of a {@link #face}. */
    int MAX_CORNERS = 4;

    /** Returns the least coordinate of the core along an axis. */
    double low(int axis);

    /** Returns the greatest coordinate of the core along an axis. */
    double high(int axis);

    double radius();

    /** Returns whether the core is a single point. */
    default boolean isPoint() {
        return low(0) == high(0) && low(1) == high(1) && low(2) == high(2);
    }

    /** Writes the point of the core that lies farthest along a direction. */
    void support(double x, double y, double z, double[] point);

    /**
     * Writes the corners of the face that looks along a direction, the support point among them, and returns their
     * number. With all of them an optimiser can lay a face flat against a plane; with one it rocks.
     */
    default int face(double x, double y, double z, double[][] corners) {
        support(x, y, z, corners[0]);
        return 1;
    }

    /** Returns the number of faces that may not lie along the axes. Two that are opposite may count as one. */
    default int faces() {
        return 0;
    }

    /** Writes a normal of one of those, of any length. */
    default void normal(int face, double[] normal) {
        throw new IndexOutOfBoundsException(face);
    }

    /** Returns at least the part that is within a distance of another core. A small shape is well conditioned. */
    default Convex near(Convex other, double distance) {
        return this;
    }

    /** Returns whether the bounds of two cores are within a distance of each other on every axis. */
    default boolean isNear(Convex other, double distance) {
        for (int axis = 0; axis < 3; axis++) {
            if (other.low(axis) > high(axis) + distance || other.high(axis) < low(axis) - distance) {
                return false;
            }
        }
        return true;
    }
}
