package io.github.kinopax.cpu;

import static io.github.kinopax.cpu.Layout.STEP_STRIDE;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.geometry.ObstacleIndex;
import io.github.kinopax.core.internal.geometry.SlabMasks;

/** Makes the lanes of a block invalid whose last step touched an obstacle. It serves one thread. */
final class Collider {
    private final Layout layout;
    private final Sweep[] sweeps;
    private final int[] suspects = new int[Layout.LANES];

    Collider(RolloutProgram program, Layout layout) {
        this.layout = layout;
        sweeps = program.sweeps().toArray(new Sweep[0]);
    }

    void collide(ProgramKernels kernels, Obstacles obstacles, float[] block, int lanes, float[] scratch) {
        if (obstacles.count() == 0) {
            return;
        }
        LaneIndex together = obstacles instanceof ObstacleIndex index ? index.lanes() : null;
        if (together != null) {
            kernels.slabs().run(block, lanes, together.scales(), scratch);
        }
        int status = layout.statusRow * STEP_STRIDE;
        for (int i = 0; i < sweeps.length; i++) {
            int values = layout.sweepRows[i] * STEP_STRIDE;
            if (together != null) {
                int slabs = (layout.slabRow + i * SlabMasks.SIDES) * STEP_STRIDE;
                together.collide(sweeps[i], block, values, slabs, status, STEP_STRIDE, lanes, suspects);
            } else {
                oneByOne(obstacles, sweeps[i], block, values, status, lanes);
            }
        }
    }

    private static void oneByOne(Obstacles obstacles, Sweep sweep, float[] block, int values, int status, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            if (block[status + lane] != RolloutProgram.INVALID
                    && obstacles.touches(sweep, block, values + lane, STEP_STRIDE)) {
                block[status + lane] = RolloutProgram.INVALID;
            }
        }
    }
}
