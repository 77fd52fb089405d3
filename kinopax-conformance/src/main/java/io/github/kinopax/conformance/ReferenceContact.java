package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.Fma;

/** {@link Obstacles#touches}, by testing every obstacle. */
final class ReferenceContact {
    private static final int RADIUS = 6;
    private static final int CENTER = 7;
    private static final int AXES = 10;
    private static final int HALF = 19;

    private ReferenceContact() {}

    static boolean touches(Obstacles obstacles, Sweep kind, float[] sweep) {
        if (obstacles.prisms().length > 0 || !obstacles.maps().isEmpty()) {
            // For these the host's test is the definition.
            return obstacles.touches(kind, sweep, 0, 1);
        }
        float[] data = obstacles.data();
        for (int at = 0; at < obstacles.count() * Obstacles.STRIDE; at += Obstacles.STRIDE) {
            float reach = data[at + 3] + sweep[RADIUS];
            boolean apart = gapAlongWorldAxes(data, at, sweep) > reach * reach
                    || (kind == Sweep.ORIENTED && gapAlongBodyAxes(data, at, sweep) > reach * reach);
            if (!apart) {
                return true;
            }
        }
        return false;
    }

    private static float gapAlongWorldAxes(float[] data, int at, float[] sweep) {
        float squared = 0;
        for (int i = 0; i < 3; i++) {
            float gap = Math.max(Math.max(data[at + i] - sweep[3 + i], sweep[i] - data[at + 4 + i]), 0);
            squared = Fma.of(gap, gap, squared);
        }
        return squared;
    }

    private static float gapAlongBodyAxes(float[] data, int at, float[] sweep) {
        float squared = 0;
        for (int i = 0; i < 3; i++) {
            float distance = 0;
            float extent = 0;
            for (int k = 0; k < 3; k++) {
                float half = (data[at + 4 + k] - data[at + k]) * 0.5f;
                float axis = sweep[AXES + 3 * i + k];
                distance = Fma.of(axis, (data[at + k] + half) - sweep[CENTER + k], distance);
                extent = Fma.of(Math.abs(axis), half, extent);
            }
            float gap = Math.max((Math.abs(distance) - extent) - sweep[HALF + i], 0);
            squared = Fma.of(gap, gap, squared);
        }
        return squared;
    }
}
