package io.github.kinopax.spark;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.service.PlanOptions;
import io.github.kinopax.service.PlannerPool;
import io.github.kinopax.service.QueryService;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.Row;
import org.apache.spark.util.TaskCompletionListener;

/** The planners that an executor's tasks share for one problem. They stay until they are idle and another comes. */
final class ExecutorPlanners {
    private record Key(UUID problem, Optional<String> gpu) {}

    /** It is guarded by the class, as is {@link #tasks}. */
    private static final Map<Key, ExecutorPlanners> KEPT = new HashMap<>();

    private final PlannerPool pool;
    private final QueryService service;
    private int tasks;

    private ExecutorPlanners(ShippedProblem problem, Optional<String> gpu, int cpus) throws IOException {
        ProblemFile file = problem.read();
        PlanOptions options = problem.options();
        PlannerBuilder builder = options.builder(file.dynamics());
        if (options.get("threads").isEmpty()) {
            builder.threads(cpus);
        }
        if (options.get("device").isEmpty()) {
            gpu.ifPresent(address -> useGpu(builder, address));
        }
        int cores = SparkEnv.get()
                .conf()
                .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
        pool = new PlannerPool(builder, Math.max(1, cores / cpus), Integer.MAX_VALUE);
        service = new QueryService(file.dynamics(), file.problem(), options, pool);
    }

    /** Names a GPU only to a planner that would take one anyway, since naming one changes the default planner. */
    static void useGpu(PlannerBuilder builder, String address) {
        try (Planner unguided = builder.build()) {
            if (unguided.device().gpu()) {
                builder.backend(unguided.backend()).device(address);
            }
        }
    }

    /** Returns the results of the current task's queries. Each is planned when it is asked for. */
    static Iterator<Row> plan(ShippedProblem problem, Iterator<NumberedQuery> queries) throws IOException {
        TaskContext task = TaskContext.get();
        ExecutorPlanners planners = borrow(problem, task);
        task.addTaskCompletionListener((TaskCompletionListener) ended -> giveBack(planners));
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return queries.hasNext();
            }

            @Override
            public Row next() {
                return planners.answer(queries.next(), task);
            }
        };
    }

    private Row answer(NumberedQuery query, TaskContext task) {
        Row row;
        try {
            row = ResultRows.of(
                    query.id(), service.answer(query.text(), read -> read.withCancellation(task::isInterrupted)));
        } catch (BackendException e) {
            throw e;
        } catch (RuntimeException e) {
            // Every other try of the task would stop at this query too, and then the job.
            row = ResultRows.refusal(query.id(), "unexpected failure: " + e);
        }
        if (task.isInterrupted() || Thread.currentThread().isInterrupted()) {
            // Even if it holds a plan, a query that was cut short has not got the answer of its seed.
            throw new TaskKilledException("the task was stopped during query " + query.number());
        }
        return row;
    }

    @SuppressWarnings("deprecation") // Spark 4.1 has nothing in place of cpus().
    private static synchronized ExecutorPlanners borrow(ShippedProblem problem, TaskContext task) throws IOException {
        Optional<String> gpu = Optional.ofNullable(task.resourcesJMap().get("gpu"))
                .flatMap(assigned -> List.of(assigned.addresses()).stream().findFirst());
        Key key = new Key(problem.id(), gpu);
        ExecutorPlanners planners = KEPT.get(key);
        if (planners == null) {
            for (Key other : List.copyOf(KEPT.keySet())) {
                closeIfIdle(other, problem.id());
            }
            planners = new ExecutorPlanners(problem, gpu, task.cpus());
            KEPT.put(key, planners);
        }
        planners.tasks++;
        return planners;
    }

    private static void closeIfIdle(Key key, UUID wanted) {
        ExecutorPlanners planners = KEPT.get(key);
        if (planners != null && planners.tasks == 0 && !key.problem().equals(wanted)) {
            KEPT.remove(key);
            planners.pool.close();
        }
    }

    private static synchronized void giveBack(ExecutorPlanners planners) {
        planners.tasks--;
    }
}
