package io.github.kinopax.core;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.core.internal.ExclusiveUse;
import io.github.kinopax.core.internal.Pipeline;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A model's compiled code and memory, for any number of queries, one at a time.
 *
 * <p>Any thread may use a planner, but a second query while one runs is refused with an {@link IllegalStateException},
 * as is any after {@link #close}. Separate planners share only a {@link World}'s index.
 */
public final class Planner implements AutoCloseable {
    private final Pipeline pipeline;
    private final ExclusiveUse use = new ExclusiveUse(this::release);

    /** It starts no thread until {@link #planAsync} needs one. A future's callbacks may hold one up, so it can grow. */
    private final ExecutorService background = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "kinopax-planner");
        thread.setDaemon(true);
        return thread;
    });

    private @Nullable PlanChecker checker;

    Planner(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /** Plans with seed 1 and a limit of 60 s. */
    public PlanResult plan(World world, List<Double> start, Goal goal) {
        return plan(Query.of(Problem.of(world, start, goal)));
    }

    /** Plans with seed 1 and a limit of 60 s. */
    public PlanResult plan(World world, double[] start, Goal goal) {
        return plan(Query.of(Problem.of(world, start, goal)));
    }

    /**
     * Plans on the calling thread. An interrupt cancels the query and stays set.
     *
     * @throws InvalidInputException if the problem does not fit the model, or its start is not valid
     * @throws BackendException if the backend fails
     * @throws IllegalStateException if the planner is busy or closed
     */
    public PlanResult plan(Query query) {
        BooleanSupplier cancelled = query.cancelled();
        use.begin(cancelled);
        return planAndEndTurn(query, cancelled);
    }

    /**
     * Plans on a thread of the planner's own. Cancelling the future, or completing it in any other way, stops the
     * search, and the next query may follow at once. What {@link #plan(Query)} throws fails the future.
     *
     * @throws IllegalStateException if the planner is busy or closed
     */
    public CompletableFuture<PlanResult> planAsync(Query query) {
        CompletableFuture<PlanResult> future = new CompletableFuture<>();
        BooleanSupplier byQuery = query.cancelled();
        BooleanSupplier cancelled = () -> future.isDone() || byQuery.getAsBoolean();
        use.begin(cancelled);
        try {
            background.execute(() -> {
                try {
                    future.complete(planAndEndTurn(query, cancelled));
                } catch (RuntimeException | Error e) {
                    future.completeExceptionally(e);
                }
            });
        } catch (RuntimeException | Error e) {
            use.end();
            throw e;
        }
        return future;
    }

    private PlanResult planAndEndTurn(Query query, BooleanSupplier cancelled) {
        try {
            use.runHere();
            return pipeline.plan(query.withCancellation(() -> use.isClosed() || cancelled.getAsBoolean()));
        } finally {
            use.end();
        }
    }

    /** Waits until the backend runs at full speed, which takes the JIT compiler seconds. It changes no plan. */
    public void warmUp() {
        use.begin(() -> false);
        try {
            use.runHere();
            pipeline.warmUp();
        } finally {
            use.end();
        }
    }

    /** Returns a strict checker with this planner's model and rules. It is usable during a query, and after {@link #close}. */
    public synchronized PlanChecker checker() {
        checker = checker == null ? new PlanChecker(pipeline.model(), PlanChecker.Tolerances.STRICT) : checker;
        return checker;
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

    /** Cancels any query that runs, waits for it, and releases all threads and device memory. It may be repeated. */
    @Override
    public void close() {
        use.close();
    }

    private void release() {
        background.shutdown();
        pipeline.close();
    }
}
