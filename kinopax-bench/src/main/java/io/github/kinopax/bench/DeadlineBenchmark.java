package io.github.kinopax.bench;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.internal.ObstacleLayer;
import java.time.Duration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Queries that cannot succeed, limited to 10 ms. What they take beyond that is how late they stop. */
@BenchmarkMode(Mode.SampleTime)
public class DeadlineBenchmark extends PlannerCase {
    @Param({"kino-pax", "guided"})
    public String algorithm = "";

    /** Among a million, the time runs out while they are being indexed. */
    @Param({"100", "1000000"})
    public int obstacles;

    @Setup
    public void open() {
        Workload workload = workload(obstacles);
        prepare(
                builder(workload).algorithm(algorithm).goalRule(Workload.NEVER),
                Query.of(workload.problem()).withTimeLimit(Duration.ofMillis(10)));
    }

    @Benchmark
    public PlanResult tenMilliseconds() {
        ObstacleLayer.of(query.problem().world()).forget();
        return planner.plan(query.withSeed(++seed));
    }
}
