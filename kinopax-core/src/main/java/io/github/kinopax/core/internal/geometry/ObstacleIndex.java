package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.compile.Frame;
import io.github.kinopax.core.internal.compile.Grid;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A world's obstacles in a backend's frame, in the world's order, with whichever index suits their number. */
public final class ObstacleIndex implements Obstacles {
    static final int CHECKPOINT_INTERVAL = 4096;

    /** Coordinates are clamped to this many times the workspace's side, far beyond any body's reach. */
    private static final double HORIZON = 1 << 10;

    private final IndexMemory memory;
    private final Frame frame;
    private final int count;
    private final float[] data;
    private final ObstacleBounds bounds;
    private final Runnable checkpoint;
    private final @Nullable SlabMasks masks;
    private final LaneIndex lanes;
    private @Nullable CellLists lists;

    /**
     * Indexes a world.
     *
     * @param checkpoint run every few thousand obstacles; it may throw to abandon the work
     */
    public ObstacleIndex(World world, Frame frame, Runnable checkpoint) {
        this(world, frame, checkpoint, new IndexMemory());
    }

    /** Indexes a world in memory that it takes over from any earlier index. */
    public ObstacleIndex(World world, Frame frame, Runnable checkpoint, IndexMemory memory) {
        this.memory = memory;
        this.frame = frame;
        this.checkpoint = checkpoint;
        count = world.obstacleCount();
        data = memory.data(count * STRIDE);
        for (int obstacle = 0; obstacle < count; obstacle++) {
            if (obstacle % CHECKPOINT_INTERVAL == 0) {
                checkpoint.run();
            }
            double radius = world.obstacleRadius(obstacle);
            double horizon = frame.side() * HORIZON + radius;
            for (int axis = 0; axis < 3; axis++) {
                double center = frame.center()[axis];
                data[obstacle * STRIDE + axis] = clamp(world.obstacleMin(obstacle, axis) - center, horizon);
                data[obstacle * STRIDE + 4 + axis] = clamp(world.obstacleMax(obstacle, axis) - center, horizon);
            }
            data[obstacle * STRIDE + 3] = (float) (radius * (1 + 0x1p-20));
        }
        bounds = new ObstacleBounds(data, (float) frame.rounding());
        if (count <= SlabMasks.MAX_OBSTACLES) {
            masks = new SlabMasks(data, count, bounds, frame);
            lanes = masks;
        } else {
            masks = null;
            lists = new CellLists(data, count, bounds, frame, checkpoint, memory);
            lanes = new Occupancy(lists, count, bounds, frame, checkpoint, memory);
        }
    }

    private static float clamp(double value, double limit) {
        return (float) Math.max(-limit, Math.min(value, limit));
    }

    private CellLists lists() {
        if (lists == null) {
            lists = new CellLists(data, count, bounds, frame, checkpoint, memory);
        }
        return lists;
    }

    /** Returns the form of this index that tests many lanes at once. */
    public LaneIndex lanes() {
        return lanes;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public float[] data() {
        return data;
    }

    @Override
    public Grid grid() {
        return lists().grid();
    }

    @Override
    public boolean touches(Sweep sweep, float[] values, int at, int stride) {
        return masks != null ? masks.touches(sweep, values, at, stride) : lists().touches(sweep, values, at, stride);
    }

    /**
     * Offers a test every obstacle that may meet a box of the backend's frame, some more than once, until the test
     * holds for one. Returns whether it did.
     */
    public boolean anyNear(float[] low, float[] high, IntPredicate test) {
        return masks != null ? masks.anyNear(low, high, test) : lists().anyNear(low, high, test);
    }
}
