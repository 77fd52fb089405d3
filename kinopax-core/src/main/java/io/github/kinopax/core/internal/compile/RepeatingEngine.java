package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import java.util.function.BooleanSupplier;

/** Takes each step of a batch's rollouts as several shorter ones of another engine. */
final class RepeatingEngine implements Engine {
    private final Engine engine;
    private final RolloutProgram program;
    private final int repeats;
    private RolloutBatch divided;

    /** The rollout of the caller's batch that each one of the divided batch belongs to. */
    private int[] owners = new int[0];

    RepeatingEngine(Engine engine, RolloutProgram program, int repeats) {
        this.engine = engine;
        this.program = program;
        this.repeats = repeats;
        divided = new RolloutBatch(program, 0);
    }

    /** A rollout that reaches the goal within a step goes on to that step's end. */
    @Override
    public void rollOut(RolloutBatch batch) {
        if (divided.capacity() < batch.size()) {
            owners = new int[batch.capacity()];
            divided = new RolloutBatch(program, batch.capacity());
        }
        for (int r = 0; r < batch.size(); r++) {
            batch.stepsTaken[r] = 0;
            batch.costs[r] = 0;
            request(r, batch, r, batch.starts, batch.steps[r] * repeats);
        }
        int states = program.stateSize();
        int measures = program.measureCount();
        for (int running = batch.size(); running > 0; ) {
            divided.resize(running);
            engine.rollOut(divided);
            running = 0;
            for (int i = 0; i < divided.size(); i++) {
                int r = owners[i];
                System.arraycopy(divided.ends, i * states, batch.ends, r * states, states);
                System.arraycopy(divided.measures, i * measures, batch.measures, r * measures, measures);
                batch.valid[r] = divided.valid[i];
                batch.costs[r] += divided.costs[i];
                batch.stepsTaken[r] += divided.stepsTaken[i];
                int left = Math.floorMod(-batch.stepsTaken[r], repeats);
                if (left > 0 && batch.valid[r]) {
                    request(running++, batch, r, batch.ends, left);
                } else {
                    batch.stepsTaken[r] = (batch.stepsTaken[r] + left) / repeats;
                }
            }
        }
    }

    private void request(int i, RolloutBatch batch, int r, float[] states, int steps) {
        int controls = program.controlSize();
        owners[i] = r;
        System.arraycopy(states, r * program.stateSize(), divided.starts, i * program.stateSize(), program.stateSize());
        System.arraycopy(batch.controls, r * controls, divided.controls, i * controls, controls);
        divided.controls[(i + 1) * controls - 1] /= repeats;
        divided.steps[i] = steps;
    }

    @Override
    public void load(Scene scene) {
        engine.load(scene);
    }

    @Override
    public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
        return engine.plant(root, rules, stop);
    }

    @Override
    public void warmUp() {
        engine.warmUp();
    }

    @Override
    public void close() {
        engine.close();
    }
}
