package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Runs a batch with one copy in, one launch and one copy out, unless it exceeds the {@link LaunchLimit}.
 *
 * <p>Each quantity is a row with a word for each rollout. The requests are the state, the steps and the control. The
 * results are the state, the cost, the steps taken (complemented if the rollout is invalid) and the measures.
 */
final class DeviceBatches {
    /** Enough to fill the largest GPU, and few enough that the rows stay within tens of megabytes. */
    private static final int MAX_ROLLOUTS_PER_LAUNCH = 1 << 18;

    private final RolloutProgram program;
    private final Resources resources;
    private final RolloutLaunches launches;
    private final DeviceArray requests;
    private final DeviceArray results;

    /** The rows on the host. They cross to the staging buffer in one piece, which is quicker than word by word. */
    private int[] rows = new int[0];

    private int first;
    private int count;
    private int width;

    DeviceBatches(RolloutProgram program, Resources resources, RolloutLaunches launches) {
        this.program = program;
        this.resources = resources;
        this.launches = launches;
        requests = resources.array(ArrayName.REQUESTS);
        results = resources.array(ArrayName.RESULTS);
    }

    void run(RolloutBatch batch) {
        Shape shape = resources.shape();
        int groupRollouts = shape.lanes() * shape.groupSize();
        int steps = 0;
        for (int r = 0; r < batch.size(); r++) {
            steps = Math.max(steps, batch.steps[r]);
        }
        int slice = Math.min(launches.sliceSize(steps, groupRollouts), MAX_ROLLOUTS_PER_LAUNCH);
        for (first = 0; first < batch.size(); first += count) {
            count = Math.min(batch.size() - first, slice);
            width = Shape.piecesOf(count, shape.lanes()) * shape.lanes();
            int resultWords = (program.stateSize() + 2 + program.measureCount()) * width;
            int requestWords = (program.stateSize() + 1 + program.controlSize()) * width;
            results.reserve(resultWords);
            requests.reserve(requestWords);
            if (rows.length < Math.max(requestWords, resultWords)) {
                rows = new int[Math.max(requestWords, resultWords)];
            }
            pack(batch);
            ByteBuffer staged = resources.staging().of(requestWords);
            staged.asIntBuffer().put(rows, 0, requestWords);
            requests.memory().write(0, staged, requestWords * Integer.BYTES);
            launches.launch(Kernel.ROLL_OUT, Shape.piecesOf(width, groupRollouts), width, steps, width);
            resources.staging().read(results, resultWords).asIntBuffer().get(rows, 0, resultWords);
            unpack(batch);
        }
    }

    private void pack(RolloutBatch batch) {
        int states = program.stateSize();
        putRows(0, batch.starts, states);
        System.arraycopy(batch.steps, first, rows, states * width, count);
        Arrays.fill(rows, states * width + count, (states + 1) * width, 0);
        putRows(states + 1, batch.controls, program.controlSize());
    }

    private void unpack(RolloutBatch batch) {
        int states = program.stateSize();
        getRows(0, batch.ends, states);
        getRows(states, batch.costs, 1);
        for (int r = 0; r < count; r++) {
            int taken = rows[(states + 1) * width + r];
            batch.valid[first + r] = taken >= 0;
            batch.stepsTaken[first + r] = taken >= 0 ? taken : ~taken;
        }
        getRows(states + 2, batch.measures, program.measureCount());
    }

    private void putRows(int firstRow, float[] runs, int runLength) {
        for (int i = 0; i < runLength; i++) {
            int row = (firstRow + i) * width;
            for (int r = 0; r < count; r++) {
                rows[row + r] = Float.floatToRawIntBits(runs[(first + r) * runLength + i]);
            }
        }
    }

    private void getRows(int firstRow, float[] runs, int runLength) {
        for (int i = 0; i < runLength; i++) {
            int row = (firstRow + i) * width;
            for (int r = 0; r < count; r++) {
                runs[(first + r) * runLength + i] = Float.intBitsToFloat(rows[row + r]);
            }
        }
    }
}
