package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One program on the host's cores. */
final class CpuEngine implements Engine {
    private final Workshop shop;
    private final Crew.Task rollChunk = this::rollChunk;
    private @Nullable CpuTree tree;
    private @Nullable RolloutBatch batch;
    private int chunkSize;

    CpuEngine(RolloutProgram program, Gearbox gearbox, int threads) {
        shop = new Workshop(program, gearbox, threads);
    }

    @Override
    public void load(Scene scene) {
        shop.load(scene);
    }

    @Override
    public void rollOut(RolloutBatch rollouts) {
        batch = rollouts;
        chunkSize = shop.chunkSize(rollouts.size());
        shop.rollOut(rollChunk, Workshop.parts(rollouts.size(), chunkSize), 2);
    }

    private void rollChunk(int member, int chunk) {
        RolloutBatch rollouts = Objects.requireNonNull(batch);
        Roller roller = shop.roller(member);
        int stateSize = shop.program.stateSize();
        int controlSize = shop.program.controlSize();
        int first = chunk * chunkSize;
        int count = Math.min(chunkSize, rollouts.size() - first);
        for (int i = 0; i < count; i++) {
            roller.startOf[i] = (first + i) * stateSize;
        }
        for (int k = 0; k < controlSize; k++) {
            for (int i = 0; i < count; i++) {
                roller.control(i, k, rollouts.controls[(first + i) * controlSize + k]);
            }
        }
        System.arraycopy(rollouts.steps, first, roller.steps, 0, count);
        roller.roll(shop.gearbox.gear(), shop.scene(), rollouts.starts, count);
        report(roller, rollouts, first, count);
    }

    private void report(Roller roller, RolloutBatch rollouts, int first, int count) {
        int stateSize = shop.program.stateSize();
        int measureCount = shop.program.measureCount();
        System.arraycopy(roller.steps, 0, rollouts.stepsTaken, first, count);
        for (int i = 0; i < count; i++) {
            rollouts.valid[first + i] = roller.valid[i] != 0;
            rollouts.costs[first + i] = roller.cost(i);
            roller.end(i, rollouts.ends, (first + i) * stateSize);
        }
        for (int k = 0; k < measureCount; k++) {
            for (int i = 0; i < count; i++) {
                rollouts.measures[(first + i) * measureCount + k] = roller.measure(i, k);
            }
        }
    }

    @Override
    public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
        if (tree == null) {
            tree = new CpuTree(shop);
        }
        tree.plant(root, rules, stop);
        return tree;
    }

    @Override
    public void warmUp() {
        shop.gearbox.warmUp();
    }

    @Override
    public void close() {
        shop.crew.close();
        shop.gearbox.close();
        tree = null;
    }
}
