package io.github.kinopax.core.internal;

import io.github.kinopax.api.Origin;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.core.internal.collision.ObstacleIndex;
import io.github.kinopax.core.internal.model.Model;
import io.github.kinopax.core.internal.model.Stepper;
import io.github.kinopax.core.internal.model.Target;
import io.github.kinopax.core.internal.program.CompiledModel;
import io.github.kinopax.core.internal.program.Frame;
import io.github.kinopax.core.internal.search.Algorithm;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Clock;
import io.github.kinopax.core.internal.search.Progress;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Search;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.verify.Verifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that a planner compiles and allocates, and the way of a query through it. It serves one thread at a time. */
public final class Pipeline implements AutoCloseable {
    private final Model model;
    private final Algorithm algorithm;
    private final Settings settings;
    private final Placement placement;
    private final CompiledModel compiled;
    private final Stepper stepper;
    private final Verifier verifier;
    private final Engine engine;
    private final Search search;
    private final double setupMs;

    /**
     * Compiles a model.
     *
     * @param began the {@link System#nanoTime()} from which set-up is counted
     */
    public Pipeline(
            Model model,
            Algorithm algorithm,
            Settings settings,
            boolean refine,
            Placement placement,
            int threads,
            long began) {
        this.model = model;
        this.algorithm = algorithm;
        this.settings = settings;
        this.placement = placement;
        compiled = new CompiledModel(model, algorithm.use());
        stepper = new Stepper(model);
        verifier = new Verifier(model, stepper);
        engine = placement.backend().open(compiled.program(), placement.device(), threads);
        try {
            search = algorithm.create(compiled, engine, settings);
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
        setupMs = (System.nanoTime() - began) / 1e6;
    }

    public String algorithm() {
        return algorithm.name();
    }

    public Placement placement() {
        return placement;
    }

    public void warmUp() {
        engine.warmUp();
    }

    /** Answers a query on the calling thread. */
    public PlanResult plan(Query query) {
        Clock clock = new Clock(query);
        Progress progress = new Progress(query, clock, setupMs);
        Problem problem = query.problem();
        double[] start = model.start(problem);
        Target target = Target.of(model, problem.goal());
        Frame frame = Frame.of(model, problem.world());
        Run run = null;
        boolean full = false;
        try {
            ObstacleIndex obstacles = new ObstacleIndex(problem.world(), frame, clock::checkpoint);
            Verifier.Inspection inspection = verifier.inspect(problem, frame, obstacles);
            inspection.requireValidStart();
            inspection.requireReachableGoal();
            Candidates candidates =
                    new Candidates(model, stepper, frame, start, inspection, query.listener(), progress);
            run = new Run(
                    query, compiled, frame, obstacles, frame.toBackend(start), target, clock, progress, candidates);
            if (inspection.isInGoal(start) && candidates.offer(List.of()) == Candidates.ACCEPTED) {
                return result(query, run, progress.stats(), Status.SOLVED);
            }
            full = search.run(run);
        } catch (Clock.Over e) {
            // What was found until then stands.
        }
        Status why = full ? Status.TREE_FULL : clock.wasCancelled() ? Status.CANCELLED : Status.TIMEOUT;
        PlanResult result = result(query, run, progress.stats(), why);
        boolean sampled =
                run != null && query.treeSample() > 0 && result.stats().iterations() > 0;
        return run != null && sampled ? result.withTree(search.sample(run, query.treeSample())) : result;
    }

    private PlanResult result(Query query, @Nullable Run run, Stats stats, Status ifUnsolved) {
        Origin origin = new Origin(
                model.name(), algorithm.name(), placement.backend().name(), query.seed(), settings.changed());
        Candidates.Plan best = run == null ? null : run.candidates().best().orElse(null);
        return best == null
                ? PlanResult.unsolved(origin, stats, ifUnsolved)
                : PlanResult.solved(origin, stats, best.trajectory(), best.cost(), best.refined());
    }

    @Override
    public void close() {
        engine.close();
    }
}
