package io.github.kinopax.core.internal.geometry;

/** Up to four points, and the point of their hull that is nearest the origin: the inner step of {@link Gjk}. */
final class Simplex {
    private final double[] points = new double[12];
    private final double[] edges = new double[9];
    private final double[] weights = new double[3];
    private final double[] nearest = new double[3];
    private double leastSquared;
    private int count;

    void clear() {
        count = 0;
        leastSquared = Double.POSITIVE_INFINITY;
    }

    /** Returns the nearest point, in an array that the next {@link #add} changes. */
    double[] nearest() {
        return nearest;
    }

    /**
     * Adds a point, and drops those that the new nearest point does not rest on.
     *
     * @return whether the hull came nearer to the origin, and does not enclose it
     */
    boolean add(double[] point) {
        int all = (1 << count) - 1;
        int best = -1;
        for (int face = 0; face <= all; face++) {
            if (weigh(point, face) && isNearer(point, Integer.bitCount(face))) {
                best = face;
            }
        }
        if (best < 0 || Integer.bitCount(best) == 3) {
            return false;
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if ((best >> i & 1) != 0) {
                System.arraycopy(points, 3 * i, points, 3 * kept++, 3);
            }
        }
        System.arraycopy(point, 0, points, 3 * kept, 3);
        count = kept + 1;
        return true;
    }

    /** Projects the origin on the face of a point and a set of the old ones. Returns whether it falls inside. */
    private boolean weigh(double[] point, int face) {
        int size = 0;
        for (int i = 0; i < count; i++) {
            if ((face >> i & 1) != 0) {
                for (int axis = 0; axis < 3; axis++) {
                    edges[3 * size + axis] = points[3 * i + axis] - point[axis];
                }
                size++;
            }
        }
        if (size == 0) {
            return true;
        }
        if (size == 1) {
            weights[0] = -dot(point, 0, edges, 0) / dot(edges, 0, edges, 0);
            return weights[0] > 0 && weights[0] <= 1;
        }
        if (size == 2) {
            // With its normal as a third edge, a triangle is solved as a tetrahedron is.
            for (int axis = 0; axis < 3; axis++) {
                edges[6 + axis] = cross(0, 3, axis);
            }
        }
        double volume = triple(edges, 6, 0, 3);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            weights[i] = -triple(point, 0, (3 * i + 3) % 9, (3 * i + 6) % 9) / volume;
            if (!(weights[i] >= 0)) {
                return false;
            }
            sum += weights[i];
        }
        return sum <= 1;
    }

    private boolean isNearer(double[] point, int size) {
        double x = point[0];
        double y = point[1];
        double z = point[2];
        for (int i = 0; i < size; i++) {
            x += weights[i] * edges[3 * i];
            y += weights[i] * edges[3 * i + 1];
            z += weights[i] * edges[3 * i + 2];
        }
        double squared = x * x + y * y + z * z;
        if (!(squared < leastSquared)) {
            return false;
        }
        leastSquared = squared;
        nearest[0] = x;
        nearest[1] = y;
        nearest[2] = z;
        return true;
    }

    private double triple(double[] vector, int at, int a, int b) {
        return vector[at] * cross(a, b, 0) + vector[at + 1] * cross(a, b, 1) + vector[at + 2] * cross(a, b, 2);
    }

    private double cross(int a, int b, int axis) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        return edges[a + next] * edges[b + last] - edges[a + last] * edges[b + next];
    }

    static double dot(double[] a, int i, double[] b, int j) {
        return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
    }
}
