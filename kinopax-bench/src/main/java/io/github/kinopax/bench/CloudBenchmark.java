package io.github.kinopax.bench;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.dynamics.Quadcopter;
import io.github.kinopax.io.ProblemFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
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

/** Reading a binary PCD file of scattered points and indexing it, which is the same for every backend. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class CloudBenchmark {
    private static final String PROBLEM = """
            environment:
              min: [0, 0, 0]
              max: [100, 100, 100]
              obstacles:
                - {type: point_cloud, file: cloud.pcd, radius: 0.1}
            robots:
              - {type: quadcopter, start: [1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0], goal: [99, 99, 99], goal_radius: 1}
            """;
    private static final String HEADER = """
            VERSION 0.7
            FIELDS x y z
            SIZE 4 4 4
            TYPE F F F
            COUNT 1 1 1
            WIDTH <points>
            HEIGHT 1
            POINTS <points>
            DATA binary
            """;

    @Param({"100000", "1000000"})
    public int points;

    private final Dynamics model = new Quadcopter();
    private Path folder;

    @Setup
    public void write() throws IOException {
        folder = Files.createTempDirectory("kinopax-cloud");
        ByteBuffer data = ByteBuffer.allocate(3 * Float.BYTES * points).order(ByteOrder.LITTLE_ENDIAN);
        new Random(1).doubles(3L * points, 0, 100).forEach(value -> data.putFloat((float) value));
        Files.writeString(folder.resolve("problem.yaml"), PROBLEM);
        Files.writeString(folder.resolve("cloud.pcd"), HEADER.replace("<points>", Integer.toString(points)));
        Files.write(folder.resolve("cloud.pcd"), data.array(), StandardOpenOption.APPEND);
    }

    @Benchmark
    public WorldIndex loadAndIndex() {
        World world = ProblemFile.read(folder.resolve("problem.yaml"), List.of(model))
                .problem()
                .world();
        return WorldIndex.of(world, () -> {});
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(folder.resolve("problem.yaml"));
        Files.delete(folder.resolve("cloud.pcd"));
        Files.delete(folder);
    }
}
