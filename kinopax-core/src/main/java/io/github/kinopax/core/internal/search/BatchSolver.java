package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.space.Distances;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a planner that knows only the SPI. */
public final class BatchSolver implements Solver {
    private final Algorithm algorithm;
    private final Engine engine;
    private final Settings settings;
    private final Distances distances;
    private final RolloutBatch batch;
    private @Nullable BatchSearch last;

    public BatchSolver(Algorithm algorithm, CompiledModel compiled, Engine engine, Settings settings) {
        this.algorithm = algorithm;
        this.engine = engine;
        this.settings = settings;
        distances = new Distances(compiled.model().dynamics());
        batch = new RolloutBatch(compiled.program(), 4096);
    }

    @Override
    public boolean run(Run run) {
        if (run.refinement().offerStraightLine()) {
            return false;
        }
        BatchSearch search = new BatchSearch(run, engine, settings, distances, batch);
        last = search;
        algorithm.search(search);
        return !run.isOver();
    }

    @Override
    public List<TreeEdge> sample(Run run, int edges) {
        List<TreeEdge> kept = last == null ? List.of() : last.sample;
        int count = Math.min(edges, kept.size());
        return IntStream.range(0, count)
                .mapToObj(i -> kept.get((int) ((long) i * kept.size() / count)))
                .toList();
    }

    @Override
    public double nearest() {
        return last == null ? Double.POSITIVE_INFINITY : last.nearest;
    }

    @Override
    public String whenFull() {
        return "the planner '" + algorithm.name() + "' gave up; change its settings, or try another";
    }
}
