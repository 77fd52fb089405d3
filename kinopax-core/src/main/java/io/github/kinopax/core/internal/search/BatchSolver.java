package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.space.Distances;
import java.util.List;

/** Runs a planner that knows only the SPI. */
public final class BatchSolver implements Solver {
    private final Algorithm algorithm;
    private final Engine engine;
    private final Settings settings;
    private final Distances distances;
    private final RolloutBatch batch;
    private List<TreeEdge> tree = List.of();

    public BatchSolver(Algorithm algorithm, CompiledModel compiled, Engine engine, Settings settings) {
        this.algorithm = algorithm;
        this.engine = engine;
        this.settings = settings;
        distances = new Distances(
                compiled.model().states(), compiled.model().dynamics().metric());
        batch = new RolloutBatch(compiled.program(), 4096);
    }

    @Override
    public boolean run(Run run) {
        if (run.refinement().offerStraightLine()) {
            return false;
        }
        BatchSearch search = new BatchSearch(run, engine, settings, distances, batch);
        tree = search.sample;
        algorithm.search(search);
        return !run.isOver();
    }

    @Override
    public List<TreeEdge> sample(Run run, int edges) {
        return tree;
    }
}
