package io.github.kinopax.python.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.io.QueryText;
import io.github.kinopax.io.view.Viewer;
import io.github.kinopax.service.PlanOptions;
import io.github.kinopax.service.PlannerPool;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Python's {@code Problem}.
 *
 * @param name the title of its page
 * @param dynamics its model
 * @param problem the rest
 * @param warnings what looked like a mistake in its file
 * @param file where it stands, unless it has been changed since, and so a refusal has no line to point at
 */
public record Task(
        String name,
        Dynamics dynamics,
        Problem problem,
        List<String> warnings,
        @Nullable ProblemFile file) {
    /** Reads a problem file for one of some models. */
    public static Task read(Path path, List<Dynamics> models) {
        ProblemFile file = ProblemFile.read(path, models);
        return new Task(file.name(), file.dynamics(), file.problem(), file.warnings(), file);
    }

    /** Reads the JSON of a robot's keys. Messages call that text by the source. */
    public static Task of(String name, Dynamics dynamics, World world, String source, String json) {
        return new Task(name, dynamics, QueryText.parse(json, source, 1).problem(dynamics, world), List.of(), null);
    }

    /** Returns this task in another world. */
    public Task withWorld(World world) {
        return new Task(name, dynamics, problem.withWorld(world), List.of(), null);
    }

    /** Returns this task as a query's JSON amends it. */
    public Task amended(String source, String json) {
        Query query = QueryText.parse(json, source, 1)
                .read(dynamics, Query.of(problem))
                .query();
        return new Task(name, dynamics, query.problem(), List.of(), null);
    }

    /** Starts to plan. The job's result is a {@link PlanResult}. */
    public Job plan(PlannerPool pool, PlanOptions options, @Nullable Trajectory previous, int treeSample) {
        Query fresh = options.query(problem).withTreeSample(treeSample);
        Query query = previous == null ? fresh : fresh.withPreviousPlan(previous);
        return new Job(() -> locating(() -> pool.plan(query)));
    }

    /** Returns a plan's first fault. */
    public Optional<Fault> check(PlanChecker checker, Trajectory plan) {
        return locating(() -> checker.check(problem, plan));
    }

    /** Returns the viewer's page, with a result or a plan if one is given. */
    public String html(@Nullable PlanResult result, @Nullable Trajectory plan) {
        Viewer bare = Viewer.of(name, dynamics, problem).withWarnings(warnings);
        Viewer viewer = result != null ? bare.withResult(result) : plan != null ? bare.withPlan(plan) : bare;
        return locating(viewer::html);
    }

    private <T> T locating(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException refusal) {
            throw file == null ? refusal : file.locate(refusal);
        }
    }
}
