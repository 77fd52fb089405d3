package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.Body;

/** All points within a radius of a box along the axes: a box, a sphere or a point. */
public record AlignedBox(double lowX, double lowY, double lowZ, double highX, double highY, double highZ, double radius)
        implements Convex {
    public static AlignedBox between(double[] low, double[] high) {
        return new AlignedBox(low[0], low[1], low[2], high[0], high[1], high[2], 0);
    }

    /** Returns a body's shape in its own frame. */
    public static AlignedBox of(Body body) {
        double x = body.size().get(0) / 2;
        double y = body.size().get(1) / 2;
        double z = body.size().size() == 3 ? body.size().get(2) / 2 : 0;
        return new AlignedBox(-x, -y, -z, x, y, z, body.radius());
    }

    @Override
    public double low(int axis) {
        return axis == 0 ? lowX : axis == 1 ? lowY : lowZ;
    }

    @Override
    public double high(int axis) {
        return axis == 0 ? highX : axis == 1 ? highY : highZ;
    }

    @Override
    public void support(double x, double y, double z, double[] point) {
        point[0] = x > 0 ? highX : lowX;
        point[1] = y > 0 ? highY : lowY;
        point[2] = z > 0 ? highZ : lowZ;
    }

    @Override
    public int face(double x, double y, double z, double[][] corners) {
        int across = Math.abs(z) > Math.max(Math.abs(x), Math.abs(y)) ? 2 : Math.abs(y) > Math.abs(x) ? 1 : 0;
        int second = (across + 1) % 3;
        int third = (across + 2) % 3;
        int count = 0;
        for (int a = low(second) < high(second) ? 0 : 1; a < 2; a++) {
            for (int b = low(third) < high(third) ? 0 : 1; b < 2; b++) {
                double[] corner = corners[count++];
                support(x, y, z, corner);
                corner[second] = a == 0 ? low(second) : high(second);
                corner[third] = b == 0 ? low(third) : high(third);
            }
        }
        return count;
    }

    @Override
    public Convex near(Convex other, double distance) {
        double reach = 2 * distance;
        return new AlignedBox(
                clamp(0, other.low(0) - reach),
                clamp(1, other.low(1) - reach),
                clamp(2, other.low(2) - reach),
                clamp(0, other.high(0) + reach),
                clamp(1, other.high(1) + reach),
                clamp(2, other.high(2) + reach),
                radius);
    }

    private double clamp(int axis, double value) {
        return value < low(axis) ? low(axis) : value > high(axis) ? high(axis) : value;
    }

    /** Returns the square of the distance between two cores. */
    double squaredGap(AlignedBox other) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double gap = Math.max(0, Math.max(low(axis) - other.high(axis), other.low(axis) - high(axis)));
            sum += gap * gap;
        }
        return sum;
    }
}
