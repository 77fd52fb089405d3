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
import io.github.kinopax.core.internal.diagnose.FirstLook;
import io.github.kinopax.core.internal.refine.Equations;
import io.github.kinopax.core.internal.search.BatchSolver;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.SecondThread;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a planner compiles and allocates, and the way of a query through it. It serves one thread at a time. */
public final class Pipeline implements AutoCloseable {
    private static final int MAX_STAGES = 3;

    private final Algorithm algorithm;
    private final Settings settings;
    private final Placement placement;
    private final int threads;
    private final Model model;
    final Stepper stepper;
    final Verifier verifier;
    final FirstLook firstLook;
    final Optional<Equations> equations;

    /** The least recently used first. */
    private final List<Stage> stages = new ArrayList<>();

    private final double setupMs;

    private @Nullable Verifier secondVerifier;

    /** The model on the backend, with some number of sub-steps. */
    record Stage(CompiledModel compiled, Engine engine, Stepper stepper, Solver search) {}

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
        this.threads = threads;
        this.model = model;
        stepper = new Stepper(model);
        verifier = new Verifier(model, stepper);
        firstLook = new FirstLook(model);
        equations = refine ? Optional.of(new Equations(model)) : Optional.empty();
        stage(model.subSteps());
        setupMs = (System.nanoTime() - began) / 1e6;
    }

    /** Returns the stage of so many sub-steps, which is compiled unless it has been kept. */
    Stage stage(int subSteps) {
        for (int i = 0; i < stages.size(); i++) {
            if (stages.get(i).compiled.model().subSteps() == subSteps) {
                stages.add(stages.remove(i));
                return stages.get(stages.size() - 1);
            }
        }
        if (stages.size() == MAX_STAGES) {
            stages.remove(0).engine.close();
        }
        stages.add(compile(subSteps));
        return stages.get(stages.size() - 1);
    }

    private Stage compile(int subSteps) {
        CompiledModel compiled = new CompiledModel(model.withSubSteps(subSteps), useOf(algorithm));
        Engine engine = compiled.open(placement.backend(), placement.device(), threads);
        try {
            return new Stage(
                    compiled,
                    engine,
                    stepper.withSubSteps(subSteps),
                    algorithm instanceof BuiltInAlgorithm own
                            ? own.create(compiled, engine, settings)
                            : new BatchSolver(algorithm, compiled, engine, settings));
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
    }

    public static CompiledModel.Use useOf(Algorithm algorithm) {
        return algorithm instanceof BuiltInAlgorithm own ? own.use() : CompiledModel.Use.BATCHES;
    }

    boolean hasSecondThread() {
        return threads > 1 && equations.isPresent();
    }

    /** Returns the checks for a {@link SecondThread}, which compiles them itself. */
    Verifier secondVerifier() {
        secondVerifier = secondVerifier == null ? new Verifier(model, new Stepper(model)) : secondVerifier;
        return secondVerifier;
    }

    public Model model() {
        return model;
    }

    public String algorithm() {
        return algorithm.name();
    }

    public Placement placement() {
        return placement;
    }

    public void warmUp() {
        stages.forEach(stage -> stage.engine.warmUp());
    }

    /** Answers a query on the calling thread. */
    public PlanResult plan(Query query) {
        Planning planning = new Planning(this, query, setupMs);
        Optional<Candidates.Plan> best = planning.run();
        String reason = best.isEmpty() ? planning.reason() : "";
        Stats stats = planning.stats();
        Origin origin = new Origin(
                model.name(), algorithm.name(), placement.backend().name(), query.seed(), settings.changed());
        PlanResult result = best.isEmpty()
                ? PlanResult.unsolved(origin, stats, planning.failure()).withReason(reason)
                : PlanResult.solved(
                        origin,
                        stats,
                        best.get().trajectory(),
                        best.get().cost(),
                        best.get().refined());
        return result.withTree(planning.tree()).withWarnings(firstLook.warnings(query.problem()));
    }

    /** Frees all stages. A later query would compile its own again. */
    @Override
    public void close() {
        // This allocates nothing, since the heap may be full.
        while (!stages.isEmpty()) {
            stages.remove(stages.size() - 1).engine.close();
        }
    }
}
