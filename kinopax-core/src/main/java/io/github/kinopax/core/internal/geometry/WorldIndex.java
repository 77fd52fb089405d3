package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.api.internal.Prism;
import io.github.kinopax.api.internal.Raster;
import io.github.kinopax.api.internal.Surface;
import io.github.kinopax.core.internal.backend.LaneIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A world's obstacles, indexed a layer at a time. The world keeps those layers, and any number of threads may use them. It
 * numbers convex <em>pieces</em>: the obstacles of the layers, and then the rectangles that cover the maps.
 */
public final class WorldIndex implements Obstacles, LaneIndex {
    private static final int RECENT = 256;

    /** Shapes that were asked for. Threads may lose each other's entries, which are immutable. */
    private final @Nullable Known[] recent = new Known[RECENT];

    private final ObstacleLayer top;
    private final Frame frame;
    private final Layers kept;
    private final LayerIndex[] layers;
    private final MapIndex[] maps;

    /** The same as a list, which a backend asks for at every step. */
    private final List<Cells> mapList;

    private record Known(int piece, Convex shape) {}

    private WorldIndex(World world) {
        top = ObstacleLayer.of(world);
        frame = Frame.of(world);
        kept = Layers.of(top, frame);
        layers = kept.all;
        maps = ObstacleLayer.mapsOf(world).stream()
                .map(map -> new MapIndex(map, frame))
                .toArray(MapIndex[]::new);
        mapList = List.<Cells>of(maps);
    }

    /**
     * Returns a world's index, after making what it still lacks.
     *
     * @param checkpoint run every few thousand obstacles. If it throws, the next call goes on from there
     */
    public static WorldIndex of(World world, Runnable checkpoint) {
        WorldIndex index = new WorldIndex(world);
        for (LayerIndex layer : index.layers) {
            layer.finish(checkpoint);
        }
        return index;
    }

    public boolean isEmpty() {
        return count() == 0 && maps.length == 0;
    }

    /** Returns whether it holds more than boxes along the axes and spheres. */
    public boolean hasShapes() {
        return maps.length > 0 || Arrays.stream(layers).anyMatch(layer -> layer.prisms().length > 0);
    }

    /** Returns whether one of a layer's obstacles is a prism. */
    public static boolean isPrism(Obstacles layer, int obstacle) {
        return Float.floatToRawIntBits(layer.data()[obstacle * STRIDE + Contact.PRISM]) != 0;
    }

    /** Returns the maps as the world holds them. */
    public List<Raster> rasters() {
        return Arrays.stream(maps).map(map -> map.raster).toList();
    }

    /** Returns a piece's exact shape. */
    public Convex shape(int piece) {
        Known known = recent[piece % RECENT];
        if (known == null || known.piece != piece) {
            known = new Known(piece, make(piece));
            recent[piece % RECENT] = known;
        }
        return known.shape;
    }

    private Convex make(int piece) {
        int rest = piece - count();
        for (int map = 0; rest >= 0; map++) {
            if (rest < maps[map].pieces()) {
                return maps[map].shape(rest);
            }
            rest -= maps[map].pieces();
        }
        AlignedBox box = new AlignedBox(
                top.get(piece, 0),
                top.get(piece, 1),
                top.get(piece, 2),
                top.get(piece, 3),
                top.get(piece, 4),
                top.get(piece, 5),
                top.get(piece, ObstacleLayer.RADIUS));
        Prism prism = top.prism(piece);
        return prism == null ? box : new Solid(prism, box);
    }

    /** Returns the number in the world of the obstacle that a piece belongs to. */
    public int obstacleOf(int piece) {
        int map = 0;
        for (int end = count(); piece >= end; map++) {
            end += maps[map].pieces();
        }
        return map == 0 ? piece : count() + map - 1;
    }

    /**
     * Offers a test every piece that may be within a distance of a shape's core, until the test holds for one, and returns
     * whether it did. Some come more than once, and no result may depend on their order.
     */
    public boolean anyNear(Convex shape, double distance, IntPredicate test) {
        return anyNear(shape, distance, false, new float[3], new float[3], test);
    }

    /** Does the same for the prisms and the maps alone. */
    public boolean anyShapeNear(Convex shape, double distance, IntPredicate test) {
        return anyNear(shape, distance, true, new float[3], new float[3], test);
    }

    /** Does either, given room for the corners of a box. With the first layer alone it allocates nothing. */
    public boolean anyNear(
            Convex shape, double distance, boolean onlyShapes, float[] low, float[] high, IntPredicate test) {
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = finite(shape.low(axis) - distance - frame.center()[axis]);
            high[axis] = finite(shape.high(axis) + distance - frame.center()[axis]);
        }
        for (LayerIndex layer : layers) {
            if (layer.count() > 0
                    && (!onlyShapes || layer.prisms().length > 0)
                    && layer.anyNear(
                            low,
                            high,
                            !onlyShapes && layer.first == 0
                                    ? test
                                    : obstacle -> (!onlyShapes || isPrism(layer, obstacle))
                                            && test.test(layer.first + obstacle))) {
                return true;
            }
        }
        int first = count();
        for (MapIndex map : maps) {
            if (map.anyNear(shape, distance, first, test)) {
                return true;
            }
            first += map.pieces();
        }
        return false;
    }

    /** An index scales a flat axis by 0, which would make NaN of infinity. */
    private static float finite(double value) {
        return value > Float.MAX_VALUE ? Float.MAX_VALUE : value < -Float.MAX_VALUE ? -Float.MAX_VALUE : (float) value;
    }

    /** Returns the first triangle of a closed mesh that a point lies within, or -1. */
    public int enclosing(double[] point) {
        for (Map.Entry<Integer, Surface> mesh : kept.surfaces.entrySet()) {
            Surface surface = mesh.getValue();
            if (surface.mayEnclose(point)) {
                IntStream.Builder met = IntStream.builder();
                anyShapeNear(
                        new AlignedBox(point[0], point[1], point[2], surface.bound(3), point[1], point[2], 0),
                        0,
                        piece -> {
                            met.add(piece - mesh.getKey());
                            return false;
                        });
                if (surface.encloses(
                        point,
                        met.build()
                                .filter(triangle -> triangle >= 0 && triangle < surface.count())
                                .distinct())) {
                    return mesh.getKey();
                }
            }
        }
        return -1;
    }

    /** It leaves out the maps. */
    @Override
    public int count() {
        return top.end();
    }

    @Override
    public List<Obstacles> layers() {
        return List.<Obstacles>of(layers);
    }

    @Override
    public List<Cells> maps() {
        return mapList;
    }

    @Override
    public float[] data() {
        return kept.whole().data();
    }

    @Override
    public float[] prisms() {
        return kept.whole().prisms();
    }

    @Override
    public Grid grid() {
        return kept.whole().grid();
    }

    @Override
    public boolean touches(Sweep sweep, float[] values, int at, int stride) {
        return Arrays.stream(layers).anyMatch(layer -> layer.touches(sweep, values, at, stride))
                || Arrays.stream(maps).anyMatch(map -> map.touches(sweep, values, at, stride));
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
        for (MapIndex map : maps) {
            for (int lane = 0; lane < lanes; lane++) {
                if (block[status + lane] != 0 && map.touches(sweep, block, values + lane, stride)) {
                    block[status + lane] = 0;
                }
            }
        }
    }
}
