package io.github.kinopax.core;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.core.internal.Pipeline;
import java.util.List;

/** A model's compiled code and memory, for any number of queries, one at a time. */
public final class Planner implements AutoCloseable {
    private final Pipeline pipeline;

    Planner(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /** Plans with seed 1 and a limit of 60 s. */
    public PlanResult plan(World world, List<Double> start, Goal goal) {
        return plan(Query.of(Problem.of(world, start, goal)));
    }

    /**
     * Plans on the calling thread. An interrupt cancels the query and stays set.
     *
     * @throws InvalidInputException if the problem does not fit the model, or its start is not valid
     * @throws BackendException if the backend fails
     */
    public PlanResult plan(Query query) {
        return pipeline.plan(query);
    }

    /** Waits until the backend runs at full speed, which takes the JIT compiler seconds. It changes no plan. */
    public void warmUp() {
        pipeline.warmUp();
    }

    /** Returns the planner that runs, never {@code auto}. */
    public String algorithm() {
        return pipeline.algorithm();
    }

    /** Returns the backend that runs, never {@code auto}. */
    public String backend() {
        return pipeline.placement().backend().name();
    }

    /** Returns the device that runs. */
    public Device device() {
        return pipeline.placement().device();
    }

    /** Releases all threads and device memory. */
    @Override
    public void close() {
        pipeline.close();
    }
}
