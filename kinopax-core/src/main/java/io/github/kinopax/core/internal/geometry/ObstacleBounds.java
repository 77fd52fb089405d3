package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.backend.Obstacles;

/** The boxes around obstacles, with room for the rounding of the narrow phase. */
record ObstacleBounds(float[] data, float slack) {

    float low(int obstacle, int axis) {
        int o = obstacle * Obstacles.STRIDE;
        return data[o + axis] - reach(o);
    }

    float high(int obstacle, int axis) {
        int o = obstacle * Obstacles.STRIDE;
        return data[o + 4 + axis] + reach(o);
    }

    private float reach(int o) {
        return data[o + 3] * (1 + 0x1p-20f) + slack;
    }
}
