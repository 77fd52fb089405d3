package io.github.kinopax.core.internal;

import io.github.kinopax.api.Origin;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.refine.Equations;
import io.github.kinopax.core.internal.search.BatchSolver;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.verify.Verifier;
import java.util.Optional;

/** All that a planner compiles and allocates, and the way of a query through it. It serves one thread at a time. */
public final class Pipeline implements AutoCloseable {
    private final Algorithm algorithm;
    private final Settings settings;
    private final Placement placement;
    private final Engine engine;
    private final Parts parts;
    private final double setupMs;

    /** What every query uses. */
    record Parts(
            CompiledModel compiled, Stepper stepper, Verifier verifier, Optional<Equations> equations, Solver search) {}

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
        this.algorithm = algorithm;
        this.settings = settings;
        this.placement = placement;
        CompiledModel compiled = new CompiledModel(model, useOf(algorithm));
        Stepper stepper = new Stepper(model);
        Verifier verifier = new Verifier(model, stepper);
        Optional<Equations> equations = refine ? Optional.of(new Equations(model)) : Optional.empty();
        engine = placement.backend().open(compiled.program(), placement.device(), threads);
        try {
            parts = new Parts(
                    compiled,
                    stepper,
                    verifier,
                    equations,
                    algorithm instanceof BuiltInAlgorithm own
                            ? own.create(compiled, engine, settings)
                            : new BatchSolver(algorithm, compiled, engine, settings));
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
        setupMs = (System.nanoTime() - began) / 1e6;
    }

    public static CompiledModel.Use useOf(Algorithm algorithm) {
        return algorithm instanceof BuiltInAlgorithm own ? own.use() : CompiledModel.Use.BATCHES;
    }

    public Model model() {
        return parts.compiled.model();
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
        Planning planning = new Planning(parts, query, setupMs);
        Optional<Candidates.Plan> best = planning.run();
        Stats stats = planning.stats();
        Origin origin = new Origin(
                parts.compiled.model().name(),
                algorithm.name(),
                placement.backend().name(),
                query.seed(),
                settings.changed());
        PlanResult result = best.isEmpty()
                ? PlanResult.unsolved(origin, stats, planning.failure())
                : PlanResult.solved(
                        origin,
                        stats,
                        best.get().trajectory(),
                        best.get().cost(),
                        best.get().refined());
        return result.withTree(planning.tree());
    }

    @Override
    public void close() {
        engine.close();
    }
}
