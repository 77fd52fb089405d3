package io.github.kinopax.api.internal;

/**
 * The one shape of every turned box, cylinder, convex piece of a polygon and triangle of a mesh: a plane section, drawn out
 * equally to both sides. Callers leave the arrays unchanged.
 *
 * @param frame its origin, and then three unit axes. The section lies along the first two
 * @param corners the section's x and y in turn, counter-clockwise and convex; none for a disc
 * @param radius the disc's
 * @param halfHeight how far it reaches along the third axis
 */
public record Prism(double[] frame, double[] corners, double radius, double halfHeight) {
    /** Returns the triangle between three vertices, which begin at these indices. It may have no area. */
    public static Prism triangle(double[] vertices, int a, int b, int c) {
        double[] ab = edge(vertices, a, b);
        double[] ac = edge(vertices, a, c);
        double[] x = unit(dot(ab, ab) >= dot(ac, ac) ? ab : ac, new double[] {1, 0, 0});
        double[] anyNormal = unit(cross(x, Math.abs(x[0]) < 0.5 ? new double[] {1, 0, 0} : new double[] {0, 1, 0}), x);
        double[] y = unit(cross(cross(ab, ac), x), anyNormal);
        double[] z = cross(x, y);
        return new Prism(
                new double[] {
                    vertices[a], vertices[a + 1], vertices[a + 2], x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2]
                },
                new double[] {0, 0, dot(ab, x), dot(ab, y), dot(ac, x), dot(ac, y)},
                0,
                0);
    }

    private static double[] edge(double[] vertices, int from, int to) {
        return new double[] {
            vertices[to] - vertices[from], vertices[to + 1] - vertices[from + 1], vertices[to + 2] - vertices[from + 2]
        };
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private static double[] unit(double[] vector, double[] otherwise) {
        double length = Math.sqrt(dot(vector, vector));
        return length > 0 ? new double[] {vector[0] / length, vector[1] / length, vector[2] / length} : otherwise;
    }

    /** Returns one component in the world of a point of its own frame. */
    public double place(int component, double x, double y, double z) {
        return frame[component] + (frame[3 + component] * x + frame[6 + component] * y + frame[9 + component] * z);
    }

    /** Returns one component in its own frame of a direction of the world. */
    public double along(int axis, double x, double y, double z) {
        return frame[3 + 3 * axis] * x + frame[4 + 3 * axis] * y + frame[5 + 3 * axis] * z;
    }

    /** Returns where the corner that lies farthest along a direction of the section stands among the corners. */
    public int farthestCorner(double x, double y) {
        int best = 0;
        for (int at = 2; at < corners.length; at += 2) {
            best = x * (corners[at] - corners[best]) + y * (corners[at + 1] - corners[best + 1]) > 0 ? at : best;
        }
        return best;
    }

    /** Writes the point that lies farthest along a direction. */
    public void support(double x, double y, double z, double[] point) {
        double u = along(0, x, y, z);
        double v = along(1, x, y, z);
        double w = along(2, x, y, z) > 0 ? halfHeight : -halfHeight;
        int corner = farthestCorner(u, v);
        double scale = corners.length > 0 || (u == 0 && v == 0) ? 0 : radius / StrictMath.hypot(u, v);
        for (int i = 0; i < 3; i++) {
            point[i] = corners.length > 0
                    ? place(i, corners[corner], corners[corner + 1], w)
                    : place(i, scale * u, scale * v, w);
        }
    }

    /** Writes the lower and then the upper corner of the box around it. */
    public void bound(double[] box, int at) {
        double[] point = new double[3];
        for (int side = 0; side < 6; side++) {
            double sign = side < 3 ? -1 : 1;
            support(side % 3 == 0 ? sign : 0, side % 3 == 1 ? sign : 0, side % 3 == 2 ? sign : 0, point);
            box[at + side] = point[side % 3];
        }
    }
}
