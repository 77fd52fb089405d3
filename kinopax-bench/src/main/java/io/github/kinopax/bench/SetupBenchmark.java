package io.github.kinopax.bench;

import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Building the first planner of a JVM. A device's kernels come from the cache on disk once they are in it. */
@Fork(5)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@BenchmarkMode(Mode.SingleShotTime)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class SetupBenchmark extends Case {
    private PlannerBuilder builder;

    @Setup
    public void describe() {
        builder = builder(workload());
    }

    @Benchmark
    public String build() {
        try (Planner planner = builder.build()) {
            return planner.algorithm();
        }
    }
}
