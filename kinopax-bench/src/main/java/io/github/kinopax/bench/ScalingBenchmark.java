package io.github.kinopax.bench;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.PlannerBuilder;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * How time and heap grow with the tree and the world: Kino-PAX with the paper's settings fills a tree of a fixed size
 * among generated obstacles, under a goal rule that no state keeps.
 */
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class ScalingBenchmark extends PlannerCase {
    @Param({"100000", "1000000"})
    public int nodes;

    @Param({"100", "1000"})
    public int obstacles;

    private PlanResult last;
    private long heapBefore;

    @Setup
    public void open() {
        Workload workload = workload(obstacles);
        PlannerBuilder builder = builder(workload)
                .preset("paper")
                .set("treeSize", nodes)
                .set("growTree", false)
                .goalRule(Workload.NEVER);
        prepare(builder, Query.of(workload.problem()));
        heapBefore = heapInUse();
    }

    @Benchmark
    public PlanResult fillTree() {
        last = planner.plan(query);
        return last;
    }

    @Override
    public void close() {
        System.out.println("\n" + last.status() + " at " + last.stats().nodes() + " nodes and "
                + last.stats().rollouts() + " rollouts; the planner holds " + (heapInUse() - heapBefore)
                + " more bytes of heap");
        super.close();
    }

    private static long heapInUse() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
