package io.github.kinopax.bench;

import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.core.internal.Placement;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The parameters and the defaults that all benchmarks share. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public abstract class Case {
    /** A backend's name, or {@code cpu-scalar}. */
    @Param("cpu")
    public String backend = "";

    /** A model's name, for a generated scene, or a problem file. */
    @Param("quadcopter")
    public String problem = "";

    /** The threads of the CPU backend; 0 for one on each processor. */
    @Param("0")
    public int threads;

    private final Catalogue catalogue = new Catalogue();

    Workload workload() {
        return catalogue.workload(problem);
    }

    /** Returns the workload, with this many obstacles if its scene is generated. */
    Workload workload(int obstacles) {
        return catalogue.workload(problem, obstacles);
    }

    Placement placement() {
        return catalogue.backend(backend);
    }

    int threadCount() {
        return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    }

    PlannerBuilder builder(Workload workload) {
        return KinoPax.planner(workload.dynamics())
                .backend(placement().backend())
                .threads(threadCount());
    }
}
