package io.github.kinopax.bench;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Preparing a map or a mesh of two sizes, and a short query on a prepared map. Each fits a heap of 512 MB. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx512m", "--add-modules=jdk.incubator.vector"})
public class WorldsBenchmark {
    private static final int OCCUPIED = 100;
    private static final int PATCH = 40;

    /** A floor of 5 cm cells with a pillar in each square of 3 m. Its first rooms are the same at any size. */
    @State(Scope.Benchmark)
    @SuppressWarnings("NullAway.Init") // JMH calls the set-up.
    public static class Floor {
        @Param({"2000", "6400"})
        public int side;

        private byte[] cells;
        private OccupancyMap map;
        private Problem problem;
        private Planner planner;
        private long seed;

        @Setup
        public void open() {
            cells = new byte[side * side];
            for (int i = 0; i < cells.length; i++) {
                int x = i % side % 60 - 30;
                int y = i / side % 60 - 30;
                cells[i] = (byte) (x * x + y * y < 200 ? OCCUPIED : 0);
            }
            map = map();
            problem = Problem.of(world(map), List.of(3.0, 3.0, 0.0), Goal.position(List.of(12.0, 9.0), 0.3));
            planner = KinoPax.planner(KinoPax.model("unicycle1_v0"))
                    .backend("cpu")
                    .threads(1)
                    .build();
            planner.warmUp();
        }

        private OccupancyMap map() {
            return OccupancyMap.of(side, side, 0.05, new double[2], cells, OCCUPIED);
        }

        @TearDown
        public void close() {
            planner.close();
        }
    }

    /** A closed ring of about so many triangles. */
    @State(Scope.Benchmark)
    public static class Ring {
        @Param({"100000", "1000000"})
        public int triangles;

        private double[] vertices = {};
        private int[] corners = {};

        @Setup
        public void open() {
            int around = (int) Math.round(Math.sqrt(triangles / 2.0));
            vertices = new double[3 * around * around];
            corners = new int[6 * around * around];
            for (int i = 0; i < around * around; i++) {
                int row = i / around;
                double u = 2 * Math.PI * row / around;
                double v = 2 * Math.PI * (i % around) / around;
                System.arraycopy(
                        new double[] {(3 + Math.cos(v)) * Math.cos(u), (3 + Math.cos(v)) * Math.sin(u), Math.sin(v)},
                        0,
                        vertices,
                        3 * i,
                        3);
                int beside = row * around + (i + 1) % around;
                int above = (i + around) % (around * around);
                int across = (beside + around) % (around * around);
                System.arraycopy(new int[] {i, above, across, i, across, beside}, 0, corners, 6 * i, 6);
            }
        }
    }

    private static World world(OccupancyMap map) {
        return World.between(map.min(), map.max()).map(map).build();
    }

    @Benchmark
    public WorldIndex prepareMap(Floor floor) {
        return WorldIndex.of(world(floor.map()), () -> {});
    }

    @Benchmark
    public WorldIndex patchMap(Floor floor) {
        return WorldIndex.of(
                floor.problem.world().withMap(floor.map.withPatch(100, 100, PATCH, PATCH, new byte[PATCH * PATCH])),
                () -> {});
    }

    @Benchmark
    public PlanResult shortQuery(Floor floor) {
        return floor.planner.plan(Query.of(floor.problem).withSeed(++floor.seed));
    }

    @Benchmark
    public WorldIndex prepareMesh(Ring ring) {
        return WorldIndex.of(
                World.between(new double[] {-5, -5, -2}, new double[] {5, 5, 2})
                        .mesh(Mesh.of(ring.vertices, ring.corners))
                        .build(),
                () -> {});
    }
}
