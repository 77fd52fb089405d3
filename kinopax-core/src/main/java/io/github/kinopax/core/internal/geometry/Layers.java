package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.api.internal.Surface;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The indexes of a layer of obstacles and of those below it, which that layer keeps. */
final class Layers {
    final LayerIndex[] all;

    /** The meshes among them, by their first obstacles. */
    final Map<Integer, Surface> surfaces = new LinkedHashMap<>();

    private final ObstacleLayer top;
    private final Frame frame;
    private @Nullable LayerIndex whole;

    private Layers(ObstacleLayer top, Frame frame) {
        this.top = top;
        this.frame = frame;
        ObstacleLayer below = top.below();
        Layers lower = below == null ? null : of(below, frame);
        all = lower == null ? new LayerIndex[1] : Arrays.copyOf(lower.all, lower.all.length + 1);
        all[all.length - 1] = new LayerIndex(top, top.first(), frame);
        whole = lower == null ? all[0] : null;
        surfaces.putAll(lower == null ? Map.of() : lower.surfaces);
        top.prisms().forEach((first, run) -> {
            if (run instanceof Surface surface) {
                surfaces.put(first, surface);
            }
        });
    }

    static Layers of(ObstacleLayer top, Frame frame) {
        return top.derived(Layers.class, () -> new Layers(top, frame));
    }

    /** Only a backend that does not know of layers has them merged. */
    synchronized LayerIndex whole() {
        whole = whole == null ? new LayerIndex(top, 0, frame) : whole;
        whole.finish(() -> {});
        return whole;
    }
}
