package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;

/** The calling thread alone, which has any engine make its rollouts in batches. */
public final class BatchWorker extends RolloutChunk implements Workers {
    private final RolloutProgram program;
    private final Engine engine;
    private final RolloutBatch batch;

    public BatchWorker(RolloutProgram program, Engine engine) {
        super(program);
        this.program = program;
        this.engine = engine;
        batch = new RolloutBatch(program, CAPACITY);
    }

    @Override
    public void roll(float[] starts, int count) {
        int states = program.stateSize();
        int controls = program.controlSize();
        int measures = program.measureCount();
        batch.resize(count);
        for (int r = 0; r < count; r++) {
            System.arraycopy(starts, startOf[r], batch.starts, r * states, states);
            batch.steps[r] = steps[r];
            for (int i = 0; i < controls; i++) {
                batch.controls[r * controls + i] = ends[(states + 1 + i) * STRIDE + r];
            }
        }
        engine.rollOut(batch);
        for (int r = 0; r < count; r++) {
            steps[r] = batch.stepsTaken[r];
            valid[r] = batch.valid[r] ? 1 : 0;
            put(batch.ends, states, r, 0);
            put(batch.costs, 1, r, states);
            put(batch.measures, measures, r, states + 1 + controls);
        }
    }

    private void put(float[] runs, int length, int rollout, int firstRow) {
        for (int i = 0; i < length; i++) {
            ends[(firstRow + i) * STRIDE + rollout] = runs[rollout * length + i];
        }
    }

    @Override
    public int count() {
        return 1;
    }

    @Override
    public RolloutChunk chunk(int worker) {
        return this;
    }

    @Override
    public int chunkSize(int rollouts) {
        return CAPACITY;
    }

    @Override
    public void run(Task task, int parts, int fewestToShare) {
        for (int part = 0; part < parts; part++) {
            task.run(0, part);
        }
    }
}
