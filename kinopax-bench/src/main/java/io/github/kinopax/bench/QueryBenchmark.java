package io.github.kinopax.bench;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.internal.ObstacleLayer;
import java.time.Duration;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole queries on a warm planner, with seeds 1, 2, 3 and so on. Each indexes the world anew. */
public class QueryBenchmark extends PlannerCase {
    private static final Duration LIMIT = Duration.ofSeconds(5);

    @Param({"kino-pax", "guided"})
    public String algorithm = "";

    /** Makes JMH report how many queries ended without a plan, since their time is no planning time. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Failures {
        public long unsolved;
    }

    @Setup
    public void open() {
        Workload workload = workload();
        prepare(
                builder(workload).algorithm(algorithm),
                Query.of(workload.problem()).withTimeLimit(LIMIT));
    }

    @Benchmark
    public PlanResult plan(Failures failures) {
        ObstacleLayer.of(query.problem().world()).forget();
        PlanResult result = planner.plan(query.withSeed(++seed));
        failures.unsolved += result.isSolved() ? 0 : 1;
        return result;
    }
}
