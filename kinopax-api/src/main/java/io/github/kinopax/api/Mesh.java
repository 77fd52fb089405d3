package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.Surface;
import java.util.List;

/** Triangles in space. A part of it that is closed is a solid, and any other a sheet of no thickness. It is immutable. */
public final class Mesh {
    /** The most triangles that a mesh may have. */
    public static final int MAX_TRIANGLES = 5_000_000;

    final Surface surface;

    private Mesh(Surface surface) {
        this.surface = surface;
    }

    /**
     * Returns a mesh. Vertices that are equal count as one.
     *
     * @param vertices x, y and z of each in turn
     * @param triangles the numbers of three vertices for each, counted from 0
     */
    public static Mesh of(double[] vertices, int[] triangles) {
        if (vertices.length % 3 != 0 || triangles.length % 3 != 0) {
            throw new InvalidInputException(
                    InvalidInputException.Subject.WORLD,
                    "a mesh has " + vertices.length + " coordinates and " + triangles.length
                            + " corners; give 3 for each vertex and 3 for each triangle");
        }
        Numbers.between("the number of a mesh's triangles", triangles.length / 3, 1, MAX_TRIANGLES);
        for (int vertex : triangles) {
            Numbers.between("the number of a triangle's vertex", vertex, 0, vertices.length / 3 - 1);
            for (int axis = 0; axis < 3; axis++) {
                Numbers.finite("a coordinate of a mesh's vertex", vertices[3 * vertex + axis]);
            }
        }
        return new Mesh(Surface.of(vertices, triangles));
    }

    /** Returns this mesh stretched from its origin along each axis. A negative factor mirrors it. */
    public Mesh scaled(double x, double y, double z) {
        return new Mesh(surface.moved(new double[] {0, 0, 0, x, 0, 0, 0, y, 0, 0, 0, z}));
    }

    /** Returns this mesh turned about its origin, which is then moved to the pose's centre. */
    public Mesh placed(Pose pose) {
        return new Mesh(surface.moved(pose.frame()));
    }

    /** Returns the number of triangles. */
    public int triangleCount() {
        return surface.count();
    }

    /** Returns the lower corner of the box around it. */
    public List<Double> min() {
        return List.of(surface.bound(0), surface.bound(1), surface.bound(2));
    }

    /** Returns the upper corner of the box around it. */
    public List<Double> max() {
        return List.of(surface.bound(3), surface.bound(4), surface.bound(5));
    }
}
