package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.Fma;

/** The narrow phase of a search, exactly as {@link Obstacles#touches} defines it. */
final class Contact {
    /** Which float of an obstacle tells where its prism begins. */
    static final int PRISM = 7;

    private Contact() {}

    static boolean touches(
            float[] obstacles, float[] prisms, int obstacle, Sweep sweep, float[] values, int at, int stride) {
        int o = obstacle * Obstacles.STRIDE;
        if (!touchesBox(obstacles, o, sweep, values, at, stride)) {
            return false;
        }
        int prism = Float.floatToRawIntBits(obstacles[o + PRISM]);
        return prism == 0
                || PrismContact.touches(
                        prisms, prism - 1, obstacles[o + 3] + values[at + 6 * stride], sweep, values, at, stride);
    }

    static boolean touchesBox(float[] obstacles, int o, Sweep sweep, float[] values, int at, int stride) {
        float x = gap(obstacles[o] - values[at + 3 * stride], values[at] - obstacles[o + 4]);
        float y = gap(obstacles[o + 1] - values[at + 4 * stride], values[at + stride] - obstacles[o + 5]);
        float z = gap(obstacles[o + 2] - values[at + 5 * stride], values[at + 2 * stride] - obstacles[o + 6]);
        float reach = obstacles[o + 3] + values[at + 6 * stride];
        if (dot(x, y, z, x, y, z) > reach * reach) {
            return false;
        }
        return sweep == Sweep.ALIGNED || touchesInBodyFrame(obstacles, o, reach, values, at + 7 * stride, stride);
    }

    private static boolean touchesInBodyFrame(
            float[] obstacles, int o, float reach, float[] values, int center, int stride) {
        float hx = (obstacles[o + 4] - obstacles[o]) * 0.5f;
        float hy = (obstacles[o + 5] - obstacles[o + 1]) * 0.5f;
        float hz = (obstacles[o + 6] - obstacles[o + 2]) * 0.5f;
        float tx = (obstacles[o] + hx) - values[center];
        float ty = (obstacles[o + 1] + hy) - values[center + stride];
        float tz = (obstacles[o + 2] + hz) - values[center + 2 * stride];
        float squared = 0;
        for (int i = 0; i < 3; i++) {
            int axis = center + (3 + 3 * i) * stride;
            float ax = values[axis];
            float ay = values[axis + stride];
            float az = values[axis + 2 * stride];
            float apart =
                    Math.abs(dot(ax, ay, az, tx, ty, tz)) - dot(Math.abs(ax), Math.abs(ay), Math.abs(az), hx, hy, hz);
            float gap = gap(apart - values[center + (12 + i) * stride], 0);
            squared = Fma.of(gap, gap, squared);
        }
        return squared <= reach * reach;
    }

    /** This is exactly max(a, b, 0), since at most one is positive, and much faster than {@link Math#max}. */
    private static float gap(float a, float b) {
        return ((a + Math.abs(a)) + (b + Math.abs(b))) * 0.5f;
    }

    static float dot(float px, float py, float pz, float qx, float qy, float qz) {
        return Fma.of(pz, qz, Fma.of(py, qy, px * qx));
    }
}
