package io.github.kinopax.cpu;

import static io.github.kinopax.cpu.Layout.END_STRIDE;
import static io.github.kinopax.cpu.Layout.STEP_STRIDE;

import io.github.kinopax.api.backend.Callbacks;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.backend.RolloutChunk;
import io.github.kinopax.core.internal.backend.Slabs;
import org.jspecify.annotations.Nullable;

/**
 * Makes one chunk of rollouts on one thread.
 *
 * <p>Lanes advance a step at a time, and a lane whose rollout has ended takes the next one at once, so no lane idles
 * and no rollout goes on after it is invalid.
 */
final class LaneRunner extends RolloutChunk {
    private final EngineContext context;
    private final Layout layout;
    private final Sweep[] sweeps;
    private final Callbacks.@Nullable Caller caller;
    private final boolean simulates;

    /** The block of the rollouts under way. */
    private final float[] lanes;

    private final int[] rolloutOf = new int[Layout.LANES];
    /** The step of the chunk at which each lane's rollout is over, unless it ends early. */
    private final int[] lastStep = new int[Layout.LANES];

    private final int[] suspects = new int[Layout.LANES];
    private final Copier startToLane;
    private final Copier controlToLane;
    private final Copier laneToLane;
    private final Copier laneToEnd;
    private final Copier endToState;
    private int stepsMade;
    private float[] scratch = new float[0];

    LaneRunner(EngineContext context) {
        super(context.program);
        this.context = context;
        RolloutProgram program = context.program;
        layout = new Layout(program);
        sweeps = program.sweeps().toArray(new Sweep[0]);
        caller = program.callbacks().map(Callbacks::newCaller).orElse(null);
        simulates = program.callbacks().map(Callbacks::simulates).orElse(false);
        lanes = new float[layout.stepRows * STEP_STRIDE];

        startToLane = Copiers.of(layout.stateSize, 1, STEP_STRIDE);
        controlToLane = Copiers.of(layout.controlSize, END_STRIDE, STEP_STRIDE);
        laneToLane = Copiers.of(layout.carriedRows, STEP_STRIDE, STEP_STRIDE);
        laneToEnd = Copiers.of(layout.costRow + 1, STEP_STRIDE, END_STRIDE);
        endToState = Copiers.of(layout.stateSize, END_STRIDE, 1);
    }

    @Override
    public void end(int rollout, float[] states, int at) {
        endToState.copy(ends, rollout, states, at);
    }

    @Override
    public void roll(float[] starts, int count) {
        ProgramKernels kernels = context.tiers.kernels();
        Scene scene = context.scene();
        if (scratch.length < kernels.scratchSize()) {
            scratch = new float[kernels.scratchSize()];
        }
        stepsMade = 0;
        int active = Math.min(count, Layout.LANES);
        for (int lane = 0; lane < active; lane++) {
            admit(starts, lane, lane);
        }
        for (int next = active; active > 0; ) {
            step(kernels, scene, active);
            stepsMade++;
            // From the last lane down, so that a lane which fills a gap is never itself one that has ended.
            for (int first = (active - 1) & -Long.SIZE; first >= 0; first -= Long.SIZE) {
                int last = Math.min(active, first + Long.SIZE) - 1;
                for (long left = ended(first, last); left != 0; left &= left - 1) {
                    int lane = last - Long.numberOfTrailingZeros(left);
                    retire(lane);
                    if (next < count) {
                        admit(starts, next++, lane);
                    } else {
                        move(--active, lane);
                    }
                }
            }
        }
        kernels.finish().run(ends, count, scene.uniforms(), scratch);
    }

    private void step(ProgramKernels kernels, Scene scene, int active) {
        if (simulates && caller != null) {
            for (int lane = 0; lane < active; lane++) {
                int control = layout.controlRow * STEP_STRIDE + lane;
                caller.simulate(scene, lanes, lane, control, layout.carriedRows * STEP_STRIDE + lane, STEP_STRIDE);
            }
        }
        kernels.step().run(lanes, active, scene.uniforms(), scratch);
        if (scene.obstacles().count() > 0 || !scene.obstacles().maps().isEmpty()) {
            collide(kernels, LaneIndex.of(scene.obstacles()), active);
        }
        if (caller != null) {
            int status = layout.statusRow * STEP_STRIDE;
            for (int lane = 0; lane < active; lane++) {
                if (lanes[status + lane] != RolloutProgram.INVALID
                        && !caller.accepts(scene, lanes, lane, STEP_STRIDE)) {
                    lanes[status + lane] = RolloutProgram.INVALID;
                }
            }
        }
    }

    /** Makes the lanes invalid whose last step touched an obstacle. */
    private void collide(ProgramKernels kernels, LaneIndex index, int active) {
        kernels.slabs().run(lanes, active, index.scales(), scratch);
        int status = layout.statusRow * STEP_STRIDE;
        for (int i = 0; i < sweeps.length; i++) {
            int values = layout.sweepRows[i] * STEP_STRIDE;
            int slabs = (layout.slabRow + i * Slabs.ROWS) * STEP_STRIDE;
            index.collide(sweeps[i], lanes, values, slabs, status, STEP_STRIDE, active, suspects);
        }
    }

    /** Returns a bit for each lane whose rollout has ended, the last lane's lowest. It does not branch, since no predictor could guess them. */
    private long ended(int first, int last) {
        int status = layout.statusRow * STEP_STRIDE;
        int goOn = Float.floatToRawIntBits(RolloutProgram.VALID);
        int next = stepsMade + 1;
        long ended = 0;
        for (int lane = first; lane <= last; lane++) {
            int stopped = Float.floatToRawIntBits(lanes[status + lane]) ^ goOn;
            ended = 2 * ended + (((lastStep[lane] - next) | -stopped) >>> 31);
        }
        return ended;
    }

    private void retire(int lane) {
        int rollout = rolloutOf[lane];
        steps[rollout] -= lastStep[lane] - stepsMade;
        valid[rollout] = -Float.floatToRawIntBits(lanes[layout.statusRow * STEP_STRIDE + lane]) >>> 31;
        laneToEnd.copy(lanes, lane, ends, rollout);
    }

    private void admit(float[] starts, int rollout, int lane) {
        rolloutOf[lane] = rollout;
        lastStep[lane] = stepsMade + steps[rollout];
        startToLane.copy(starts, startOf[rollout], lanes, lane);
        lanes[layout.costRow * STEP_STRIDE + lane] = 0;
        controlToLane.copy(
                ends, layout.controlRow * END_STRIDE + rollout, lanes, layout.controlRow * STEP_STRIDE + lane);
    }

    private void move(int from, int to) {
        rolloutOf[to] = rolloutOf[from];
        lastStep[to] = lastStep[from];
        laneToLane.copy(lanes, from, lanes, to);
    }
}
