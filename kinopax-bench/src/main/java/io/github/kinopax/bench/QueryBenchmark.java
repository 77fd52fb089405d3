package io.github.kinopax.bench;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.core.Planner;
import java.time.Duration;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Whole queries on a warm planner, with seeds 1, 2, 3 and so on. Each indexes the world anew. */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class QueryBenchmark extends Case {
    private static final Duration LIMIT = Duration.ofSeconds(5);

    @Param({"kino-pax", "guided"})
    public String algorithm = "";

    private Planner planner;
    private Query query;
    private long seed;

    /** Makes JMH report how many queries ended without a plan, since their time is no planning time. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Failures {
        public long unsolved;
    }

    @Setup
    public void open() {
        Workload workload = workload();
        planner = builder(workload).algorithm(algorithm).build();
        planner.warmUp();
        query = Query.of(workload.problem()).withTimeLimit(LIMIT);
    }

    @Benchmark
    public PlanResult plan(Failures failures) {
        ObstacleLayer.of(query.problem().world()).forget();
        PlanResult result = planner.plan(query.withSeed(++seed));
        failures.unsolved += result.isSolved() ? 0 : 1;
        return result;
    }

    @TearDown
    public void close() {
        planner.close();
    }
}
