package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.internal.Prism;

/** A {@link Prism} as a convex shape. */
public final class Solid implements Convex {
    private final Prism prism;
    private final AlignedBox box;

    Solid(Prism prism, AlignedBox box) {
        this.prism = prism;
        this.box = box;
    }

    @Override
    public double low(int axis) {
        return box.low(axis);
    }

    @Override
    public double high(int axis) {
        return box.high(axis);
    }

    @Override
    public double radius() {
        return 0;
    }

    @Override
    public void support(double x, double y, double z, double[] point) {
        prism.support(x, y, z, point);
    }

    /** It gives the side at the farthest corner that looks most that way, from the bottom to the top. */
    @Override
    public int face(double x, double y, double z, double[][] corners) {
        double[] section = prism.corners();
        double u = prism.along(0, x, y, z);
        double v = prism.along(1, x, y, z);
        double[] ends;
        if (section.length == 0) {
            double scale = u == 0 && v == 0 ? 0 : prism.radius() / StrictMath.hypot(u, v);
            ends = new double[] {scale * u, scale * v};
        } else {
            int at = prism.farthestCorner(u, v);
            int next = (at + 2) % section.length;
            int last = (at + section.length - 2) % section.length;
            int other = fall(section, at, next, u, v) < fall(section, at, last, u, v) ? next : last;
            ends = new double[] {section[at], section[at + 1], section[other], section[other + 1]};
        }
        int count = 0;
        for (int end = 0; end < ends.length; end += 2) {
            for (int side = prism.halfHeight() > 0 ? -1 : 1; side <= 1; side += 2, count++) {
                for (int i = 0; i < 3; i++) {
                    corners[count][i] = prism.place(i, ends[end], ends[end + 1], side * prism.halfHeight());
                }
            }
        }
        return count;
    }

    /** Returns how steeply a side falls away from a direction. */
    private static double fall(double[] section, int from, int to, double u, double v) {
        double x = section[from] - section[to];
        double y = section[from + 1] - section[to + 1];
        return (u * x + v * y) / Math.sqrt(x * x + y * y + Double.MIN_NORMAL);
    }

    @Override
    public int faces() {
        return 1 + prism.corners().length / 2;
    }

    @Override
    public void normal(int face, double[] normal) {
        double[] section = prism.corners();
        int from = 2 * face - 2;
        int to = face == 0 ? 0 : 2 * face % section.length;
        for (int i = 0; i < 3; i++) {
            normal[i] = face == 0
                    ? Poses.turned(prism.frame(), i, 0, 0, 1)
                    : Poses.turned(
                            prism.frame(), i, section[to + 1] - section[from + 1], section[from] - section[to], 0);
        }
    }
}
