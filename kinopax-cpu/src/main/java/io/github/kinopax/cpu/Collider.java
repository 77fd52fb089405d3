package io.github.kinopax.cpu;

import static io.github.kinopax.cpu.Layout.STEP_STRIDE;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.backend.Slabs;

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
        LaneIndex index = LaneIndex.of(obstacles);
        kernels.slabs().run(block, lanes, index.scales(), scratch);
        int status = layout.statusRow * STEP_STRIDE;
        for (int i = 0; i < sweeps.length; i++) {
            int slabs = (layout.slabRow + i * Slabs.SIDES) * STEP_STRIDE;
            index.collide(
                    sweeps[i], block, layout.sweepRows[i] * STEP_STRIDE, slabs, status, STEP_STRIDE, lanes, suspects);
        }
    }
}
