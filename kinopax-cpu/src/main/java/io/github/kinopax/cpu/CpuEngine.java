package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.core.internal.backend.HostCostTree;
import io.github.kinopax.core.internal.backend.Workers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One program on the host's cores. */
final class CpuEngine implements Engine {
    private final EngineContext context;
    private final Workers.Task rollChunk = this::rollChunk;
    private @Nullable CpuTree tree;
    private HostCostTree.@Nullable Memory costTrees;
    private @Nullable RolloutBatch batch;
    private int chunkSize;

    CpuEngine(RolloutProgram program, TieredKernels tiers, int threads) {
        context = new EngineContext(program, tiers, threads);
    }

    @Override
    public void load(Scene scene) {
        context.load(scene);
    }

    @Override
    public void rollOut(RolloutBatch rollouts) {
        batch = rollouts;
        chunkSize = context.chunkSize(rollouts.size());
        context.rollOut(rollChunk, Workers.parts(rollouts.size(), chunkSize), 2);
    }

    private void rollChunk(int worker, int chunk) {
        RolloutBatch rollouts = Objects.requireNonNull(batch);
        LaneRunner runner = context.chunk(worker);
        int stateSize = context.program.stateSize();
        int controlSize = context.program.controlSize();
        int first = chunk * chunkSize;
        int count = Math.min(chunkSize, rollouts.size() - first);
        for (int i = 0; i < count; i++) {
            runner.startOf[i] = (first + i) * stateSize;
        }
        for (int k = 0; k < controlSize; k++) {
            for (int i = 0; i < count; i++) {
                runner.control(i, k, rollouts.controls[(first + i) * controlSize + k]);
            }
        }
        System.arraycopy(rollouts.steps, first, runner.steps, 0, count);
        runner.roll(rollouts.starts, count);
        report(runner, rollouts, first, count);
    }

    private void report(LaneRunner runner, RolloutBatch rollouts, int first, int count) {
        int stateSize = context.program.stateSize();
        int measureCount = context.program.measureCount();
        System.arraycopy(runner.steps, 0, rollouts.stepsTaken, first, count);
        for (int i = 0; i < count; i++) {
            rollouts.valid[first + i] = runner.valid[i] != 0;
            rollouts.costs[first + i] = runner.cost(i);
            runner.end(i, rollouts.ends, (first + i) * stateSize);
        }
        for (int k = 0; k < measureCount; k++) {
            for (int i = 0; i < count; i++) {
                rollouts.measures[(first + i) * measureCount + k] = runner.measure(i, k);
            }
        }
    }

    @Override
    public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
        if (tree == null) {
            tree = new CpuTree(context);
        }
        tree.plant(root, rules, stop);
        return tree;
    }

    @Override
    public Optional<CostTree> plantCostTree(
            List<CostTree.Node> path, CostRules rules, CostToGo heuristic, BooleanSupplier stop) {
        if (costTrees == null) {
            costTrees = new HostCostTree.Memory(context.program, context);
        }
        return Optional.of(costTrees.plant(context.scene(), path, rules, heuristic, stop));
    }

    @Override
    public void warmUp() {
        context.tiers.warmUp();
    }

    @Override
    public void close() {
        context.pool.close();
        context.tiers.close();
        tree = null;
        costTrees = null;
    }
}
