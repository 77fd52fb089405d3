package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.compile.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A world's obstacles, indexed a layer at a time. The world keeps it, and any number of threads may use it. */
public final class WorldIndex implements Obstacles, LaneIndex {
    private final ObstacleLayer top;
    private final Frame frame;
    private final LayerIndex[] layers;
    private @Nullable LayerIndex whole;

    private WorldIndex(ObstacleLayer top, Frame frame) {
        this.top = top;
        this.frame = frame;
        ObstacleLayer below = top.below();
        LayerIndex[] lower = below == null
                ? new LayerIndex[0]
                : below.derived(WorldIndex.class, () -> new WorldIndex(below, frame)).layers;
        layers = Arrays.copyOf(lower, lower.length + 1);
        layers[lower.length] = new LayerIndex(top, top.first(), frame);
        whole = below == null ? layers[0] : null;
    }

    /**
     * Returns a world's index, after making what it still lacks.
     *
     * @param checkpoint run every few thousand obstacles. If it throws, the next call goes on from there
     */
    public static WorldIndex of(World world, Runnable checkpoint) {
        ObstacleLayer top = ObstacleLayer.of(world);
        WorldIndex index = top.derived(WorldIndex.class, () -> new WorldIndex(top, Frame.of(world)));
        for (LayerIndex layer : index.layers) {
            layer.finish(checkpoint);
        }
        return index;
    }

    /** Returns an obstacle's exact shape. */
    public Convex shape(int obstacle) {
        return new AlignedBox(
                top.get(obstacle, 0),
                top.get(obstacle, 1),
                top.get(obstacle, 2),
                top.get(obstacle, 3),
                top.get(obstacle, 4),
                top.get(obstacle, 5),
                top.get(obstacle, ObstacleLayer.RADIUS));
    }

    /**
     * Offers a test every obstacle that may be within a distance of a shape's core, until the test holds for one, and
     * returns whether it did. Some come more than once, and no result may depend on their order.
     */
    public boolean anyNear(Convex shape, double distance, IntPredicate test) {
        float[] low = new float[3];
        float[] high = new float[3];
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = (float) (shape.low(axis) - distance - frame.center()[axis]);
            high[axis] = (float) (shape.high(axis) + distance - frame.center()[axis]);
        }
        for (LayerIndex layer : layers) {
            if (layer.anyNear(low, high, layer.first == 0 ? test : obstacle -> test.test(layer.first + obstacle))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int count() {
        return top.end();
    }

    @Override
    public List<Obstacles> layers() {
        return List.<Obstacles>of(layers);
    }

    @Override
    public float[] data() {
        return whole().data();
    }

    @Override
    public Grid grid() {
        return whole().grid();
    }

    /** Only a backend that does not know of layers has them merged. */
    private synchronized LayerIndex whole() {
        whole = whole == null ? new LayerIndex(top, 0, frame) : whole;
        whole.finish(() -> {});
        return whole;
    }

    @Override
    public boolean touches(Sweep sweep, float[] values, int at, int stride) {
        return Arrays.stream(layers).anyMatch(layer -> layer.touches(sweep, values, at, stride));
    }

    @Override
    public float[] scales() {
        return layers[0].lanes.scales();
    }

    @Override
    public void collide(
            Sweep sweep, float[] block, int values, int slabs, int status, int stride, int lanes, int[] suspects) {
        for (LayerIndex layer : layers) {
            layer.lanes.collide(sweep, block, values, slabs, status, stride, lanes, suspects);
        }
    }
}
