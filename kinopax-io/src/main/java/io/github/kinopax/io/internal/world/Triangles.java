package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.internal.Polygons;
import io.github.kinopax.io.internal.InputFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Collects the faces of one mesh. Memory grows with what is read, never with what a header promises. */
final class Triangles {
    /** A file may list each triangle's three vertices anew. */
    static final int MAX_VERTICES = 3 * Mesh.MAX_TRIANGLES;

    private final InputFile file;
    private double[] vertices = new double[192];
    private int[] corners = new int[192];
    private int vertexCount;
    private int cornerCount;

    Triangles(InputFile file) {
        this.file = file;
    }

    /** Refuses counts that are past the limits. */
    static void requireCounts(InputFile file, long vertices, long faces) {
        if (vertices > MAX_VERTICES || faces > Mesh.MAX_TRIANGLES) {
            throw file.error("has "
                    + (faces > Mesh.MAX_TRIANGLES
                            ? faces + " triangles or more, past the limit of " + Mesh.MAX_TRIANGLES
                            : vertices + " vertices or more, past the limit of " + MAX_VERTICES)
                    + "; simplify the mesh");
        }
    }

    /** Returns the number of a vertex, or -1, which no face may name, if it is not whole. */
    static int index(double number) {
        return number == (int) number ? (int) number : -1;
    }

    int vertexCount() {
        return vertexCount;
    }

    /** Adds a vertex, and returns its number. */
    int vertex(double x, double y, double z) {
        requireCounts(file, vertexCount + 1L, 0);
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
            throw file.error("vertex " + (vertexCount + 1) + " is not finite; export the mesh again");
        }
        vertices = 3 * vertexCount + 3 <= vertices.length ? vertices : Arrays.copyOf(vertices, vertices.length / 6 * 9);
        vertices[3 * vertexCount] = x;
        vertices[3 * vertexCount + 1] = y;
        vertices[3 * vertexCount + 2] = z;
        return vertexCount++;
    }

    /** Adds a face, which may be concave. */
    void face(int... ring) {
        for (int vertex : ring) {
            if (vertex < 0 || vertex >= vertexCount) {
                throw file.error("a face names a vertex that is not among the " + vertexCount
                        + " before it; export the mesh again");
            }
        }
        if (ring.length < 3 || ring.length > Polygons.MAX_CORNERS) {
            throw file.error("a face has " + ring.length + " corners, not from 3 to " + Polygons.MAX_CORNERS
                    + "; export the mesh as triangles");
        }
        for (List<Integer> triangle : ring.length == 3 ? List.of(List.of(0, 1, 2)) : triangulate(ring)) {
            requireCounts(file, 0, cornerCount / 3 + 1L);
            corners = cornerCount + 3 <= corners.length ? corners : Arrays.copyOf(corners, corners.length * 3 / 2);
            for (int corner : triangle) {
                corners[cornerCount++] = ring[corner];
            }
        }
    }

    /** Cuts a face as it looks along its normal. One that crosses itself is cut as a fan. */
    private List<List<Integer>> triangulate(int[] ring) {
        double[] normal = new double[3];
        for (int k = 0; k < ring.length; k++) {
            int a = 3 * ring[k];
            int b = 3 * ring[(k + 1) % ring.length];
            for (int axis = 0; axis < 3; axis++) {
                normal[axis] += (vertices[a + (axis + 1) % 3] - vertices[b + (axis + 1) % 3])
                        * (vertices[a + (axis + 2) % 3] + vertices[b + (axis + 2) % 3]);
            }
        }
        int across = Math.abs(normal[2]) > Math.max(Math.abs(normal[0]), Math.abs(normal[1]))
                ? 2
                : Math.abs(normal[1]) > Math.abs(normal[0]) ? 1 : 0;
        double[] xy = new double[2 * ring.length];
        Arrays.setAll(xy, i -> vertices[3 * ring[i / 2] + (across + 1 + (normal[across] > 0 ? i % 2 : 1 - i % 2)) % 3]);
        try {
            return Polygons.triangles(xy);
        } catch (InvalidInputException crossesItself) {
            return IntStream.range(2, ring.length)
                    .mapToObj(k -> List.of(0, k - 1, k))
                    .toList();
        }
    }

    Mesh mesh() {
        if (cornerCount == 0) {
            throw file.error("holds no triangle; export it with its faces, or give points as a point_cloud");
        }
        corners = Arrays.copyOf(corners, cornerCount);
        return Mesh.of(vertices, corners);
    }
}
