package io.github.kinopax.core.internal.device;

import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import java.nio.ByteBuffer;

/**
 * Runs a batch with one copy in, one launch and one copy out.
 *
 * <p>Each quantity is a row with a word for each rollout. The requests are the state, the steps and the control. The
 * results are the state, the cost, the steps taken (complemented if the rollout is invalid) and the measures.
 */
final class DeviceBatches {
    /** Enough to fill the largest GPU, and few enough that the rows stay within tens of megabytes. */
    private static final int MAX_ROLLOUTS_PER_LAUNCH = 1 << 18;

    private final RolloutProgram program;
    private final Resources resources;
    private final DeviceArray requests;
    private final DeviceArray results;
    private final Launch rollOut;
    private int first;
    private int count;
    private int width;

    DeviceBatches(RolloutProgram program, Resources resources, DeviceArray scene) {
        this.program = program;
        this.resources = resources;
        requests = resources.newArray();
        results = resources.newArray();
        rollOut = resources.launchOf(Kernel.ROLL_OUT, scene, requests, results);
    }

    void run(RolloutBatch batch) {
        Shape shape = resources.shape();
        for (first = 0; first < batch.size(); first += count) {
            count = Math.min(batch.size() - first, MAX_ROLLOUTS_PER_LAUNCH);
            width = Shape.piecesOf(count, shape.lanes()) * shape.lanes();
            int resultWords = (program.stateSize() + 2 + program.measureCount()) * width;
            results.reserve(resultWords);
            send(batch);
            rollOut.on(Shape.piecesOf(width, shape.lanes() * shape.groupSize()), width);
            unpack(resources.staging().read(results, resultWords), batch);
        }
    }

    private void send(RolloutBatch batch) {
        int states = program.stateSize();
        int words = (states + 1 + program.controlSize()) * width;
        requests.reserve(words);
        ByteBuffer rows = resources.staging().of(words);
        putRows(rows, 0, batch.starts, states);
        for (int r = 0; r < width; r++) {
            rows.putInt(at(states, r), r < count ? batch.steps[first + r] : 0);
        }
        putRows(rows, states + 1, batch.controls, program.controlSize());
        requests.memory().write(0, rows, words * Integer.BYTES);
    }

    private void unpack(ByteBuffer rows, RolloutBatch batch) {
        int states = program.stateSize();
        getRows(rows, 0, batch.ends, states);
        getRows(rows, states, batch.costs, 1);
        for (int r = 0; r < count; r++) {
            int taken = rows.getInt(at(states + 1, r));
            batch.valid[first + r] = taken >= 0;
            batch.stepsTaken[first + r] = taken >= 0 ? taken : ~taken;
        }
        getRows(rows, states + 2, batch.measures, program.measureCount());
    }

    private void putRows(ByteBuffer rows, int firstRow, float[] runs, int runLength) {
        for (int i = 0; i < runLength; i++) {
            for (int r = 0; r < count; r++) {
                rows.putFloat(at(firstRow + i, r), runs[(first + r) * runLength + i]);
            }
        }
    }

    private void getRows(ByteBuffer rows, int firstRow, float[] runs, int runLength) {
        for (int i = 0; i < runLength; i++) {
            for (int r = 0; r < count; r++) {
                runs[(first + r) * runLength + i] = rows.getFloat(at(firstRow + i, r));
            }
        }
    }

    private int at(int row, int column) {
        return (row * width + column) * Integer.BYTES;
    }
}
