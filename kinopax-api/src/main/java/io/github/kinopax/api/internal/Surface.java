package io.github.kinopax.api.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The triangles of a mesh, and which of them enclose a solid. */
public final class Surface implements Prisms {
    /** A triangle belongs to an open sheet, to a closed shell whose triangles all face one way, or to one whose do not. */
    private static final byte OPEN = 0;

    private static final byte ORIENTED = 1;
    private static final byte MIXED = 2;

    private final double[] vertices;
    private final int[] triangles;
    private final byte[] shells;
    private final boolean enclosing;

    /** The lower and then the upper corner of the box around it. */
    private final double[] box = new double[6];

    private Surface(double[] vertices, int[] triangles, byte[] shells) {
        this.vertices = vertices;
        this.triangles = triangles;
        this.shells = shells;
        enclosing = IntStream.range(0, shells.length).anyMatch(i -> shells[i] != OPEN);
        Arrays.fill(box, 0, 3, Double.POSITIVE_INFINITY);
        Arrays.fill(box, 3, 6, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < vertices.length; i++) {
            box[i % 3] = Math.min(box[i % 3], vertices[i]);
            box[3 + i % 3] = Math.max(box[3 + i % 3], vertices[i]);
        }
    }

    /** Copies what the triangles use, joins vertices that are equal, and finds the closed shells, in linear time. */
    public static Surface of(double[] vertices, int[] triangles) {
        int[] table = new int[Integer.highestOneBit(Math.min(vertices.length / 3, triangles.length) + 1) * 4];
        double[] kept = new double[3 * Math.min(triangles.length, 64)];
        int[] joined = new int[triangles.length];
        int count = 0;
        for (int i = 0; i < triangles.length; i++) {
            int from = 3 * triangles[i];
            kept = 3 * count < kept.length ? kept : Arrays.copyOf(kept, 2 * kept.length);
            long hash = 0;
            for (int axis = 0; axis < 3; axis++) {
                // Adding 0 makes -0 and 0 alike.
                kept[3 * count + axis] = vertices[from + axis] + 0.0;
                hash = mix(hash + Double.doubleToRawLongBits(kept[3 * count + axis]));
            }
            int slot = (int) hash & (table.length - 1);
            while (table[slot] != 0
                    && !Arrays.equals(kept, 3 * table[slot] - 3, 3 * table[slot], kept, 3 * count, 3 * count + 3)) {
                slot = (slot + 1) & (table.length - 1);
            }
            table[slot] = table[slot] == 0 ? ++count : table[slot];
            joined[i] = table[slot] - 1;
        }
        return new Surface(Arrays.copyOf(kept, 3 * count), joined, shells(joined, count));
    }

    /** A shell is closed if each edge is used evenly often, which sums of the edges' hashes show without a table of them. */
    private static byte[] shells(int[] triangles, int vertexCount) {
        int[] parents = IntStream.range(0, vertexCount).toArray();
        for (int i = 0; i < triangles.length; i++) {
            parents[root(parents, triangles[i])] = root(parents, triangles[i - i % 3]);
        }
        long[] directed = new long[vertexCount];
        long[] undirected = new long[vertexCount];
        for (int i = 0; i < triangles.length; i++) {
            int from = triangles[i];
            int to = triangles[i % 3 == 2 ? i - 2 : i + 1];
            long edge = from == to ? 0 : mix(((long) Math.min(from, to) << Integer.SIZE) | Math.max(from, to));
            directed[root(parents, from)] += from < to ? edge : -edge;
            undirected[root(parents, from)] ^= edge;
        }
        byte[] shells = new byte[triangles.length / 3];
        for (int i = 0; i < shells.length; i++) {
            int shell = root(parents, triangles[3 * i]);
            shells[i] = directed[shell] == 0 ? ORIENTED : undirected[shell] == 0 ? MIXED : OPEN;
        }
        return shells;
    }

    private static int root(int[] parents, int vertex) {
        int at = vertex;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }

    /** Returns it with each vertex v at {@code origin + x v[0] + y v[1] + z v[2]}, given those four vectors in a row. */
    public Surface moved(double[] frame) {
        double[] moved = new double[vertices.length];
        for (int i = 0; i < moved.length; i++) {
            int axis = i % 3;
            int at = i - axis;
            moved[i] = Numbers.finite(
                    "a coordinate of a mesh's vertex",
                    frame[axis]
                            + (frame[3 + axis] * vertices[at]
                                    + frame[6 + axis] * vertices[at + 1]
                                    + frame[9 + axis] * vertices[at + 2]));
        }
        return new Surface(moved, triangles, shells);
    }

    @Override
    public int count() {
        return shells.length;
    }

    @Override
    public Prism get(int index) {
        return Prism.triangle(
                vertices, 3 * triangles[3 * index], 3 * triangles[3 * index + 1], 3 * triangles[3 * index + 2]);
    }

    /** Returns a coordinate of the lower corner of the box around it, or from 3 on of the upper one. */
    public double bound(int side) {
        return box[side];
    }

    /** Returns whether it has a closed shell and a point lies within the box around it. */
    public boolean mayEnclose(double[] point) {
        return enclosing
                && IntStream.range(0, 3).allMatch(axis -> box[axis] <= point[axis] && point[axis] <= box[3 + axis]);
    }

    /**
     * Returns whether a point is in the solid, by its winding number. So shells may overlap, and one may hollow out another.
     *
     * @param candidates each triangle that the ray from the point along x may meet, once
     */
    public boolean encloses(double[] point, IntStream candidates) {
        int[] windings = new int[MIXED + 1];
        candidates.forEach(triangle -> windings[shells[triangle]] += crossing(triangle, point));
        return windings[ORIENTED] != 0 || windings[MIXED] % 2 != 0;
    }

    /** Returns 1 or -1 if the ray passes a triangle one way or the other, and else 0. On an edge it passes just one of two. */
    private int crossing(int triangle, double[] point) {
        int sides = 0;
        double weights = 0;
        double ahead = 0;
        for (int k = 0; k < 3; k++) {
            int from = 3 * triangles[3 * triangle + (k + 1) % 3];
            int to = 3 * triangles[3 * triangle + (k + 2) % 3];
            double weight = (vertices[from + 1] - point[1]) * (vertices[to + 2] - point[2])
                    - (vertices[from + 2] - point[2]) * (vertices[to + 1] - point[1]);
            double tie = vertices[from + 2] != vertices[to + 2]
                    ? vertices[from + 2] - vertices[to + 2]
                    : vertices[to + 1] - vertices[from + 1];
            sides += (int) Math.signum(weight != 0 ? weight : tie);
            weights += weight;
            ahead += weight * (vertices[3 * triangles[3 * triangle + k]] - point[0]);
        }
        return Math.abs(sides) == 3 && ahead / weights > 0 ? sides / 3 : 0;
    }
}
