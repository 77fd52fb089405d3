package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.backend.RolloutChunk;
import io.github.kinopax.core.internal.backend.Slabs;
import java.util.stream.IntStream;

/**
 * Where a rollout's numbers lie in a block of lanes: one row for each number, and one column for each rollout.
 *
 * <p>A block begins with the state, the cost and the control, which are a tape's inputs, and a simulated next state
 * if there is one. A step overwrites the state and the cost, and writes its other outputs to the rows that follow, as
 * the finish does with all of its own.
 */
final class Layout {
    static final int MAX_WIDTH = 16;

    /** The rollouts that advance together: few enough that their block stays in the first-level cache. */
    static final int LANES = 128;

    /** The most rollouts that a thread takes at a time. */
    static final int CHUNK = RolloutChunk.CAPACITY;

    /** The distance between rows of advancing rollouts. No power of two, so rows do not share cache sets. */
    static final int STEP_STRIDE = LANES + MAX_WIDTH;

    /** The distance between rows of ended rollouts. */
    static final int END_STRIDE = RolloutChunk.STRIDE;

    final int stateSize;
    final int costRow;
    final int controlRow;
    final int controlSize;

    /** The first row after those that a rollout carries. */
    final int carriedRows;

    final int statusRow;

    /** The first row of each sweep's values. */
    final int[] sweepRows;

    /** The first row of the sweeps' slabs. */
    final int slabRow;

    final int stepRows;
    final int endRows;

    Layout(RolloutProgram program) {
        stateSize = program.stateSize();
        controlSize = program.controlSize();
        costRow = stateSize;
        controlRow = costRow + 1;
        carriedRows = controlRow + controlSize;
        boolean simulates =
                program.callbacks().isPresent() && program.callbacks().get().simulates();
        statusRow = carriedRows + (simulates ? stateSize : 0);
        sweepRows = new int[program.sweeps().size()];
        int row = statusRow + 1;
        for (int i = 0; i < sweepRows.length; i++) {
            sweepRows[i] = row;
            row += program.sweeps().get(i).size();
        }
        slabRow = row;
        stepRows = slabRow + Slabs.ROWS * sweepRows.length;
        endRows = carriedRows + program.measureCount();
    }

    /** Returns the row of each output of the step. */
    int[] stepOutputRows() {
        int[] rows = new int[controlRow + slabRow - statusRow];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = i < controlRow ? i : statusRow + i - controlRow;
        }
        return rows;
    }

    /** Returns the row of each output of the finish. */
    int[] finishOutputRows() {
        return IntStream.range(carriedRows, endRows).toArray();
    }

    /** Returns the row of each of the sweeps' slabs. */
    int[] slabRows() {
        return IntStream.range(slabRow, stepRows).toArray();
    }
}
