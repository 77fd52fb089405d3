package io.github.kinopax.tests.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.device.internal.DeviceEngine;
import io.github.kinopax.device.internal.Driver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Loads layered obstacles on a device, counts what is copied, and compares rollouts with the CPU's in the whole world. */
public final class LayerChecks implements AutoCloseable {
    private static final int ROLLOUTS = 600;

    /** More than the uniforms take, and less than any layer with obstacles. */
    private static final int HEADER_BYTES = 512;

    /** The bit sets that a layer of middling size has on a device with vectors. */
    private static final int SETS_BYTES = 6 * 64 * 32;

    private static final Scene EMPTY = sceneOf(new double[0]);
    private static final Cloud NONE = Cloud.of(0, 0, 0);
    private static final Cloud LARGE = Cloud.of(5000, 1, 1);
    private static final Cloud MEDIUM = Cloud.of(1000, 2, 1);
    private static final Cloud SMALL = Cloud.of(100, 1, 2);
    private static final Cloud OTHER_SMALL = Cloud.of(100, 2, 2);

    /** So few that no shape of device asks their grid. */
    private static final Cloud FEW = Cloud.of(4, 0.5, 3);

    private final RolloutProgram program = Backends.programOf(new Puck(), "kino-pax");
    private final Engine cpu = Backends.onCpu(program);
    private final WatchedDriver driver;
    private final Engine device;

    /** The checks own the driver from here on. */
    public LayerChecks(Driver real) {
        driver = new WatchedDriver(real);
        device = DeviceEngine.open(program, driver);
    }

    public void onlyWhatFollowsTheSameLeadingLayersIsCopied() {
        expectCopied(List.of(NONE), NONE);
        expectCopied(List.of(LARGE), LARGE);
        expectCopied(List.of(LARGE));
        assertThat(expectCopied(List.of(LARGE, MEDIUM), MEDIUM))
                .as("allocations, which must carry the first layer over")
                .isOne();
        expectCopied(List.of(LARGE, MEDIUM, SMALL, FEW), SMALL, FEW);
        expectCopied(List.of(LARGE, MEDIUM, OTHER_SMALL, FEW), OTHER_SMALL, FEW);
        expectCopied(List.of(LARGE, MEDIUM));
        expectCopied(List.of(LARGE, FEW), FEW);
        expectCopied(List.of(MEDIUM, FEW), MEDIUM, FEW);
        assertThat(expectCopied(List.of(LARGE, MEDIUM), LARGE, MEDIUM)).isZero();
    }

    public void obstaclesThatPromiseNothingAreCopiedEachTime() {
        expectCopied(List.of(SMALL), SMALL);
        for (int i = 0; i < 2; i++) {
            long before = driver.bytesWritten;
            device.load(sceneOf(SMALL));
            assertThat(driver.bytesWritten - before).isGreaterThan(SMALL.bytes());
            expectRolloutsAmong(List.of(SMALL));
        }
        expectCopied(List.of(SMALL), SMALL);
    }

    /** The last layer fails after the first has overwritten what the device held. */
    public void aCopyThatIsCutShortIsNotTrusted() {
        Cloud longerThanOneWrite = Cloud.of(40_000, 2, 2);
        Cloud broken = new Cloud(SMALL.points, SMALL.count, new float[0], SMALL.grid);
        expectCopied(List.of(LARGE, longerThanOneWrite), LARGE, longerThanOneWrite);
        assertThatThrownBy(() -> load(List.of(longerThanOneWrite, broken)))
                .isInstanceOf(IndexOutOfBoundsException.class);
        expectCopied(List.of(LARGE), LARGE);
    }

    public void layersThatWereLostWithTheMemoryAreCopiedAgain(boolean lazily) {
        driver.allocatesLazily = lazily;
        expectCopied(List.of(LARGE), LARGE);
        driver.budget = driver.liveBytes;
        assertThatThrownBy(() -> load(List.of(LARGE, MEDIUM))).hasMessageContaining("out of memory");
        assertThat(driver.liveBytes).isZero();
        expectCopied(List.of(LARGE), LARGE);

        assertThatThrownBy(() -> rollOut(device, 2 * ROLLOUTS)).isInstanceOf(BackendException.class);
        assertThat(driver.liveBytes).isZero();
        expectRolloutsAmong(List.of(LARGE));
        expectCopied(List.of(LARGE));
    }

    public void onlyTheChangedTilesOfAMapAreCopied() {
        byte[] wall = new byte[40 * 40];
        Arrays.fill(wall, (byte) 100);
        OccupancyMap free = OccupancyMap.of(200, 200, 0.02, new double[2], new byte[200 * 200], 65);
        OccupancyMap coarse = OccupancyMap.of(40, 40, 0.04, new double[] {2, 0}, wall, 65);
        World world = World.between(free.min(), free.max())
                .cloud(LARGE.points, 0.05)
                .map(free)
                .build();
        int tileBytes = Obstacles.Cells.TILE * Obstacles.Cells.TILE / Byte.SIZE;
        assertThat(bytesCopiedFor(world)).isGreaterThan(16L * tileBytes + LARGE.bytes());
        assertThat(bytesCopiedFor(world.withMap(free.withPatch(130, 70, 40, 40, wall))) / tileBytes)
                .isOne();
        assertThat(bytesCopiedFor(world.withMap(free.withPatch(110, 130, 40, 40, wall))) / tileBytes)
                .isEqualTo(3);
        assertThat(bytesCopiedFor(world.withMap(coarse))).isGreaterThan(LARGE.bytes());
        assertThat(bytesCopiedFor(world)).isGreaterThan(LARGE.bytes());
    }

    private long bytesCopiedFor(World world) {
        Scene scene = Backends.sceneOf(Puck.planner(), Puck.query().problem().withWorld(world));
        long before = driver.bytesWritten;
        device.load(scene);
        long copied = driver.bytesWritten - before;
        cpu.load(scene);
        assertThat(rollOut(device, ROLLOUTS)).usingRecursiveComparison().isEqualTo(rollOut(cpu, ROLLOUTS));
        return copied;
    }

    /** Loads some layers, of which only some may be copied. Returns how many blocks that allocated. */
    private int expectCopied(List<Cloud> layers, Cloud... copied) {
        long bytes = driver.bytesWritten;
        int writes = driver.writes;
        int allocations = driver.allocations;
        load(layers);
        long least = Stream.of(copied).mapToLong(Cloud::bytes).sum();
        long sets = driver.shape().lanes() == 1
                ? 0
                : Stream.of(copied)
                                .filter(cloud -> cloud.count > 16 && cloud.count <= 256)
                                .count()
                        * SETS_BYTES;
        assertThat(driver.bytesWritten - bytes).isBetween(least + sets, least + sets + HEADER_BYTES);
        if (least < 1 << 20) {
            assertThat(driver.writes - writes).isEqualTo(copied.length == 0 || copied.length == layers.size() ? 1 : 2);
        }
        int allocated = driver.allocations - allocations;
        expectRolloutsAmong(layers);
        return allocated;
    }

    private void load(List<Cloud> layers) {
        device.load(sceneOf(new Layered(List.copyOf(layers))));
    }

    private void expectRolloutsAmong(List<Cloud> layers) {
        cpu.load(sceneOf(layers));
        RolloutBatch expected = rollOut(cpu, ROLLOUTS);
        assertThat(rollOut(device, ROLLOUTS)).usingRecursiveComparison().isEqualTo(expected);
    }

    /** The comparisons would miss a layer that stops no rollout. */
    public void everyLayerStopsRolloutsOfItsOwn() {
        List<Cloud> all = List.of(LARGE, MEDIUM, SMALL, OTHER_SMALL, FEW);
        cpu.load(sceneOf(all));
        boolean[] amongAll = rollOut(cpu, ROLLOUTS).valid;
        for (Cloud left : all) {
            cpu.load(sceneOf(all.stream().filter(layer -> !layer.equals(left)).toList()));
            assertThat(rollOut(cpu, ROLLOUTS).valid).isNotEqualTo(amongAll);
        }
    }

    private RolloutBatch rollOut(Engine engine, int count) {
        Random random = new Random(1);
        RolloutBatch batch = new RolloutBatch(program, count);
        batch.resize(count);
        for (int i = 0; i < batch.starts.length; i++) {
            batch.starts[i] = random.nextFloat(-2, 2);
            batch.controls[i] = random.nextFloat(-1, 1);
        }
        Arrays.fill(batch.steps, 3);
        engine.rollOut(batch);
        return batch;
    }

    private static Scene sceneOf(List<Cloud> clouds) {
        return sceneOf(clouds.stream()
                .flatMapToDouble(cloud -> Arrays.stream(cloud.points))
                .toArray());
    }

    private static Scene sceneOf(double[] points) {
        World.Builder world = World.between(List.of(0.0, 0.0), List.of(4.0, 4.0));
        return Backends.sceneOf(
                Puck.planner(),
                Puck.query().problem().withWorld(world.cloud(points, 0.05).build()));
    }

    private static Scene sceneOf(Obstacles obstacles) {
        return new Scene(EMPTY.uniforms(), EMPTY.origin(), obstacles, EMPTY.regions(), EMPTY.subRegions());
    }

    @Override
    public void close() {
        try (cpu) {
            device.close();
        }
        assertThat(driver.liveBytes).isZero();
    }

    /** Points in a square, indexed on their own. */
    private record Cloud(double[] points, int count, float[] data, Grid grid) implements Obstacles {
        static Cloud of(int count, double x, double y) {
            double[] points = new Random(count).doubles(2L * count, 0, 0.7).toArray();
            Arrays.setAll(points, i -> points[i] + (i % 2 == 0 ? x : y));
            Obstacles index = sceneOf(points).obstacles();
            return new Cloud(points, count, index.data(), index.grid());
        }

        long bytes() {
            int cells = grid.cells()[0] * grid.cells()[1] * grid.cells()[2];
            return ((long) count * STRIDE + cells + grid.starts()[cells]) * Integer.BYTES;
        }

        @Override
        public boolean touches(Sweep sweep, float[] values, int at, int stride) {
            throw new AssertionError("a device tests obstacles itself");
        }
    }

    private record Layered(List<Obstacles> layers) implements Obstacles {
        @Override
        public int count() {
            return layers.stream().mapToInt(Obstacles::count).sum();
        }

        @Override
        public float[] data() {
            throw new AssertionError("the data of the whole were asked for");
        }

        @Override
        public Grid grid() {
            throw new AssertionError("the grid of the whole was asked for");
        }

        @Override
        public boolean touches(Sweep sweep, float[] values, int at, int stride) {
            throw new AssertionError("a device tests obstacles itself");
        }
    }
}
