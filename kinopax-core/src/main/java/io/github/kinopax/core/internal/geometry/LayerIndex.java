package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.api.internal.Prism;
import io.github.kinopax.api.internal.Prisms;
import io.github.kinopax.api.internal.Surface;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.backend.Slabs;
import io.github.kinopax.core.internal.compile.Grid;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run of obstacles in a backend's frame, with whichever index suits their number. It is usable once it is finished. */
final class LayerIndex implements Obstacles {
    /** Coordinates are clamped to this many times the workspace's side, far beyond any body's reach. */
    private static final double HORIZON = 1 << 10;

    /** The number in the world of its obstacle 0. */
    final int first;

    final LaneIndex lanes;

    private final ResumableWork work = new ResumableWork();
    private final Frame frame;
    private final float[] data;
    private final float[] prisms;
    private int prismsEnd;
    private final ObstacleBounds bounds;
    private final @Nullable SlabMasks masks;
    private @Nullable CellLists lists;

    /** Takes the obstacles of a layer and those below it, from one on. */
    LayerIndex(ObstacleLayer layer, int first, Frame frame) {
        this.first = first;
        this.frame = frame;
        data = new float[(layer.end() - first) * STRIDE];
        prisms = new float[prismFloats(layer, first)];
        bounds = new ObstacleBounds(data, (float) frame.rounding());
        float[] scales = new float[3];
        for (int axis = 0; axis < 3; axis++) {
            double half = frame.halfSize()[axis];
            scales[axis] = half == 0 ? 0 : (float) (Slabs.SLABS / (2 * half));
        }
        work.forEach(count(), obstacle -> convert(layer, obstacle));
        if (count() <= SlabMasks.MAX_OBSTACLES) {
            finish(() -> {});
            masks = new SlabMasks(data, prisms, count(), bounds, scales);
            lanes = masks;
        } else {
            masks = null;
            lists = new CellLists(data, prisms, count(), bounds, frame, work);
            lanes = new Occupancy(lists, count(), bounds, frame, scales, work);
        }
    }

    private void convert(ObstacleLayer layer, int obstacle) {
        double radius = layer.get(first + obstacle, ObstacleLayer.RADIUS);
        double horizon = frame.side() * HORIZON + radius;
        for (int column = 0; column < ObstacleLayer.RADIUS; column++) {
            double value = layer.get(first + obstacle, column) - frame.center()[column % 3];
            data[obstacle * STRIDE + column + column / 3] = (float) Math.max(-horizon, Math.min(value, horizon));
        }
        Prism prism = prisms.length == 0 ? null : layer.prism(first + obstacle);
        if (prism != null) {
            radius = PrismContact.write(prism, frame.center(), prisms, prismsEnd);
            data[obstacle * STRIDE + Contact.PRISM] = Float.intBitsToFloat(prismsEnd + 1);
            prismsEnd += PrismContact.size(prism);
        }
        data[obstacle * STRIDE + 3] = (float) (radius * (1 + 0x1p-20));
    }

    private static int prismFloats(ObstacleLayer top, int first) {
        int floats = 0;
        for (ObstacleLayer layer = top; layer != null && layer.first() >= first; layer = layer.below()) {
            for (Prisms run : layer.prisms().values()) {
                floats += run instanceof Surface
                        ? run.count() * PrismContact.size(run.get(0))
                        : IntStream.range(0, run.count())
                                .map(i -> PrismContact.size(run.get(i)))
                                .sum();
            }
        }
        return floats;
    }

    @Override
    public float[] prisms() {
        return prisms;
    }

    void finish(Runnable checkpoint) {
        work.finish(checkpoint);
    }

    @Override
    public int count() {
        return data.length / STRIDE;
    }

    @Override
    public float[] data() {
        return data;
    }

    /** A few obstacles get their lists only if a device asks. */
    @Override
    public synchronized Grid grid() {
        if (lists == null) {
            ResumableWork listing = new ResumableWork();
            CellLists made = new CellLists(data, prisms, count(), bounds, frame, listing);
            listing.finish(() -> {});
            lists = made;
        }
        return lists.grid();
    }

    @Override
    public boolean touches(Sweep sweep, float[] values, int at, int stride) {
        return masks != null
                ? masks.touches(sweep, values, at, stride)
                : Objects.requireNonNull(lists).touches(sweep, values, at, stride);
    }

    boolean anyNear(float[] low, float[] high, IntPredicate test) {
        return masks != null
                ? masks.anyNear(low, high, test)
                : Objects.requireNonNull(lists).anyNear(low, high, test);
    }
}
