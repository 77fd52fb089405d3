package io.github.kinopax.api.internal;

import io.github.kinopax.api.World;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A run of a world's obstacles, on top of those that an earlier world had. Worlds share layers, and with them whatever
 * has been derived from one, such as its index. As in Bentley and Saxe's logarithmic method ("Decomposable searching
 * problems I", 1980), each layer is several times as long as the next, so there are few and the longest is seldom copied.
 */
public final class ObstacleLayer {
    /** The numbers of an obstacle: its box's lower corner (3), its upper corner (3), and its radius. */
    public static final int STRIDE = 7;

    public static final int HIGH = 3;
    public static final int RADIUS = 6;

    private static final int GROWTH = 8;

    /** Indexing this many obstacles again costs less than another layer costs each rollout. */
    private static final int SHORT = 512;

    private static volatile @Nullable Function<World, ObstacleLayer> topOfWorld;
    private static volatile @Nullable Function<World, List<Raster>> mapsOfWorld;
    private static volatile @Nullable ToIntFunction<World> numberedInWorld;

    private final @Nullable ObstacleLayer below;
    private final int first;
    private final double[] rows;
    private final NavigableMap<Integer, Naming> names;

    /** The runs of obstacles that their boxes only bound, by the first of each in the whole world. */
    private final NavigableMap<Integer, Prisms> prisms = new TreeMap<>();

    private @Nullable Object derived;

    private ObstacleLayer(@Nullable ObstacleLayer below, double[] rows, NavigableMap<Integer, Naming> names) {
        this.below = below;
        this.rows = rows;
        this.names = names;
        first = below == null ? 0 : below.end();
    }

    /**
     * Returns the first rows of an array on top of a layer, which it absorbs unless that is far longer.
     *
     * @param names what messages call the obstacles, by the first of each run in the whole world
     */
    public static ObstacleLayer stack(
            @Nullable ObstacleLayer top,
            double[] added,
            int count,
            Map<Integer, Naming> names,
            Map<Integer, Prisms> prisms) {
        int end = (top == null ? 0 : top.end()) + count;
        Deque<ObstacleLayer> absorbed = new ArrayDeque<>();
        ObstacleLayer below = top;
        for (;
                below != null && below.end() - below.first <= Math.max(SHORT, GROWTH * (end - below.end()));
                below = below.below) {
            absorbed.push(below);
        }
        ObstacleLayer layer = new ObstacleLayer(
                below, new double[STRIDE * (end - (below == null ? 0 : below.end()))], new TreeMap<>());
        for (ObstacleLayer part : absorbed) {
            System.arraycopy(part.rows, 0, layer.rows, STRIDE * (part.first - layer.first), part.rows.length);
            layer.names.putAll(part.names);
            layer.prisms.putAll(part.prisms);
        }
        System.arraycopy(added, 0, layer.rows, layer.rows.length - STRIDE * count, STRIDE * count);
        layer.names.putAll(names);
        layer.prisms.putAll(prisms);
        return layer;
    }

    /** Lets {@link World} show its layers to the project's modules without making them API. */
    public static void reveal(
            Function<World, ObstacleLayer> top, Function<World, List<Raster>> maps, ToIntFunction<World> numbered) {
        topOfWorld = top;
        mapsOfWorld = maps;
        numberedInWorld = numbered;
    }

    /** Returns how many obstacles a world has as {@link Naming} counts them. */
    public static int numberedIn(World world) {
        return Objects.requireNonNull(numberedInWorld).applyAsInt(world);
    }

    /** Returns a world's maps. They are in no layer, so that changing one leaves all else indexed. */
    public static List<Raster> mapsOf(World world) {
        return Objects.requireNonNull(mapsOfWorld).apply(world);
    }

    /** Returns a world's top layer. */
    public static ObstacleLayer of(World world) {
        return Objects.requireNonNull(topOfWorld).apply(world);
    }

    public @Nullable ObstacleLayer below() {
        return below;
    }

    /** Returns the number of obstacles below this layer. */
    public int first() {
        return first;
    }

    /** Returns the number of obstacles in this layer and below. */
    public int end() {
        return first + rows.length / STRIDE;
    }

    /** Returns one number of an obstacle in this layer or below. */
    public double get(int obstacle, int column) {
        return obstacle < first && below != null
                ? below.get(obstacle, column)
                : rows[(obstacle - first) * STRIDE + column];
    }

    /** Returns the exact shape of an obstacle in this layer or below, unless that is its rounded box. */
    public @Nullable Prism prism(int obstacle) {
        if (obstacle < first && below != null) {
            return below.prism(obstacle);
        }
        Map.Entry<Integer, Prisms> run = prisms.floorEntry(obstacle);
        return run == null || obstacle - run.getKey() >= run.getValue().count()
                ? null
                : run.getValue().get(obstacle - run.getKey());
    }

    /** Returns the runs of prisms in this layer alone, by the first obstacle of each. */
    public Map<Integer, Prisms> prisms() {
        return Collections.unmodifiableMap(prisms);
    }

    /** Returns what messages call an obstacle in this layer or below. */
    public String describe(int obstacle) {
        return obstacle < first && below != null
                ? below.describe(obstacle)
                : Objects.requireNonNull(names.floorEntry(obstacle)).getValue().describe(obstacle);
    }

    /** Returns the one value that is kept with this layer, which is made at the first call. */
    public synchronized <T> T derived(Class<T> type, Supplier<T> derive) {
        derived = derived == null ? derive.get() : derived;
        return type.cast(derived);
    }

    /** Drops what was derived from this layer and those below, so that a benchmark can count its making. */
    public synchronized void forget() {
        derived = null;
        if (below != null) {
            below.forget();
        }
    }
}
