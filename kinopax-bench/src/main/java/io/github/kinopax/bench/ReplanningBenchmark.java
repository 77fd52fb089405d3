package io.github.kinopax.bench;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * A short query in a world that is already indexed, and in that world with ten more obstacles. The generated scene's
 * obstacles give way to a cloud of points. A model without a position keeps its scene.
 */
@Fork(value = 1, jvmArgsAppend = "-Xmx256m")
public class ReplanningBenchmark extends PlannerCase {
    /** The goal lies this share of the workspace's side from the start, along each axis. */
    private static final double WAY = 0.12;

    @Param({"10000", "1000000"})
    public int points;

    private final Random random = new Random(1);
    private double[] start = {};
    private double side;

    @Setup
    public void open() {
        Workload workload = workload();
        Problem problem = workload.problem();
        World scene = problem.world();
        int[] positions = workload.dynamics().states().indicesOf(Kind.POSITION);
        if (positions.length > 0) {
            side = scene.max().get(0) - scene.min().get(0);
            start = Arrays.stream(positions).mapToDouble(problem.start()::get).toArray();
            double radius = side * Math.pow(0.01 / points, 1.0 / positions.length) / 2;
            problem = problem.withWorld(World.between(scene.min(), scene.max())
                            .cloud(scatter(points, scene, start), radius)
                            .build())
                    .withGoal(Goal.position(
                            Arrays.stream(start)
                                    .map(value -> value + WAY * side)
                                    .toArray(),
                            WAY * side / 3));
        }
        prepare(builder(workload).algorithm("guided"), Query.of(problem).withTimeLimit(Duration.ofSeconds(1)));
    }

    /** Scatters points everywhere but around the start and the goal, so that every size of cloud poses one task. */
    private double[] scatter(int count, World world, double[] near) {
        double[] cloud = new double[count * near.length];
        for (int at = 0; at < cloud.length; ) {
            boolean far = false;
            for (int axis = 0; axis < near.length; axis++) {
                cloud[at + axis] =
                        random.nextDouble(world.min().get(axis), world.max().get(axis));
                far |= Math.abs(cloud[at + axis] - near[axis] - WAY * side / 2) > WAY * side;
            }
            at += far ? near.length : 0;
        }
        return cloud;
    }

    @Benchmark
    public PlanResult repeated() {
        return planner.plan(query.withSeed(++seed));
    }

    @Benchmark
    public PlanResult tenMoreObstacles() {
        World world = query.problem().world();
        World.Builder more = world.toBuilder();
        if (start.length > 0) {
            more.cloud(scatter(10, world, start), side / 100);
        }
        return planner.plan(
                query.withProblem(query.problem().withWorld(more.build())).withSeed(++seed));
    }
}
