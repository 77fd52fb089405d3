package io.github.kinopax.cpu;

import static io.github.kinopax.cpu.Layout.END_STRIDE;
import static io.github.kinopax.cpu.Layout.STEP_STRIDE;

import io.github.kinopax.api.backend.Callbacks;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.Sweep;
import org.jspecify.annotations.Nullable;

/**
 * Makes one chunk of rollouts on one thread.
 *
 * <p>The caller describes them in {@link #ends} and {@link #steps}. Lanes advance a step at a time, and a lane whose
 * rollout has ended takes the next one at once, so no lane idles and no rollout goes on after it is invalid.
 */
final class Roller {
    /** In: each rollout's start and control. Out: its last state, its cost and its measures. See {@link Layout}. */
    final float[] ends;

    /** In: each rollout's steps. Out: those that it took. */
    final int[] steps = new int[Layout.CHUNK];

    /** Out: 1 for each valid rollout, and 0 for each other. */
    final int[] valid = new int[Layout.CHUNK];

    private final Layout layout;
    private final Sweep[] sweeps;
    private final Callbacks.@Nullable Caller caller;
    private final boolean simulates;
    private final float[] lanes;
    private final int[] rolloutOf = new int[Layout.LANES];
    private final int[] stepsLeft = new int[Layout.LANES];
    private final int[] ended = new int[Layout.LANES];
    private float[] scratch = new float[0];

    Roller(RolloutProgram program) {
        layout = new Layout(program);
        sweeps = program.sweeps().toArray(new Sweep[0]);
        caller = program.callbacks().map(Callbacks::newCaller).orElse(null);
        simulates = program.callbacks().map(Callbacks::simulates).orElse(false);
        lanes = new float[layout.stepRows * STEP_STRIDE];
        ends = new float[layout.endRows * END_STRIDE];
    }

    /** Sets the start of a rollout. */
    void start(int rollout, float[] states, int at) {
        for (int i = 0; i < layout.stateSize; i++) {
            ends[i * END_STRIDE + rollout] = states[at + i];
        }
    }

    /** Sets one coordinate of a rollout's control. */
    void control(int rollout, int coordinate, float value) {
        ends[(layout.controlRow + coordinate) * END_STRIDE + rollout] = value;
    }

    /** Copies out the last state of a rollout. */
    void end(int rollout, float[] states, int at) {
        for (int i = 0; i < layout.stateSize; i++) {
            states[at + i] = ends[i * END_STRIDE + rollout];
        }
    }

    float cost(int rollout) {
        return ends[layout.costRow * END_STRIDE + rollout];
    }

    float measure(int rollout, int measure) {
        return ends[(layout.carriedRows + measure) * END_STRIDE + rollout];
    }

    /** Makes the first {@code count} rollouts. */
    void roll(Gear gear, Scene scene, int count) {
        if (scratch.length < gear.scratchSize()) {
            scratch = new float[gear.scratchSize()];
        }
        java.util.Arrays.fill(ends, layout.costRow * END_STRIDE, layout.costRow * END_STRIDE + count, 0);
        int active = Math.min(count, Layout.LANES);
        for (int row = 0; row < layout.carriedRows; row++) {
            System.arraycopy(ends, row * END_STRIDE, lanes, row * STEP_STRIDE, active);
        }
        for (int lane = 0; lane < active; lane++) {
            rolloutOf[lane] = lane;
            stepsLeft[lane] = steps[lane];
        }
        int next = active;
        while (active > 0) {
            step(gear, scene, active);
            // From the last lane down, so that a lane which fills a gap is never itself one that has ended.
            for (int i = findEnded(active) - 1; i >= 0; i--) {
                int lane = ended[i];
                retire(lane);
                if (next < count) {
                    admit(next++, lane);
                } else {
                    move(--active, lane);
                }
            }
        }
        gear.finish().run(ends, count, scene.uniforms(), scratch);
    }

    private void step(Gear gear, Scene scene, int active) {
        if (simulates && caller != null) {
            for (int lane = 0; lane < active; lane++) {
                int control = layout.controlRow * STEP_STRIDE + lane;
                caller.simulate(scene, lanes, lane, control, layout.carriedRows * STEP_STRIDE + lane, STEP_STRIDE);
            }
        }
        gear.step().run(lanes, active, scene.uniforms(), scratch);
        int status = layout.statusRow * STEP_STRIDE;
        Obstacles obstacles = scene.obstacles();
        if (obstacles.count() > 0) {
            int values = status + STEP_STRIDE;
            for (Sweep sweep : sweeps) {
                collide(obstacles, sweep, status, values, active);
                values += sweep.size() * STEP_STRIDE;
            }
        }
        if (caller != null) {
            for (int lane = 0; lane < active; lane++) {
                if (lanes[status + lane] != RolloutProgram.INVALID && !caller.accepts(scene, lanes, lane, STEP_STRIDE)) {
                    lanes[status + lane] = RolloutProgram.INVALID;
                }
            }
        }
    }

    private void collide(Obstacles obstacles, Sweep sweep, int status, int values, int active) {
        for (int lane = 0; lane < active; lane++) {
            if (lanes[status + lane] != RolloutProgram.INVALID
                    && obstacles.touches(sweep, lanes, values + lane, STEP_STRIDE)) {
                lanes[status + lane] = RolloutProgram.INVALID;
            }
        }
    }

    /** Lists the lanes whose rollouts have ended, without a branch, since no predictor could guess them. */
    private int findEnded(int active) {
        int status = layout.statusRow * STEP_STRIDE;
        int goOn = Float.floatToRawIntBits(RolloutProgram.VALID);
        int count = 0;
        for (int lane = 0; lane < active; lane++) {
            int left = --stepsLeft[lane];
            int stopped = Float.floatToRawIntBits(lanes[status + lane]) ^ goOn;
            ended[count] = lane;
            count += ((left - 1) | -stopped) >>> 31;
        }
        return count;
    }

    private void retire(int lane) {
        int rollout = rolloutOf[lane];
        for (int row = 0; row <= layout.costRow; row++) {
            ends[row * END_STRIDE + rollout] = lanes[row * STEP_STRIDE + lane];
        }
        steps[rollout] -= stepsLeft[lane];
        valid[rollout] = -Float.floatToRawIntBits(lanes[layout.statusRow * STEP_STRIDE + lane]) >>> 31;
    }

    private void admit(int rollout, int lane) {
        for (int row = 0; row < layout.carriedRows; row++) {
            lanes[row * STEP_STRIDE + lane] = ends[row * END_STRIDE + rollout];
        }
        rolloutOf[lane] = rollout;
        stepsLeft[lane] = steps[rollout];
    }

    private void move(int from, int to) {
        for (int row = 0; row < layout.carriedRows; row++) {
            lanes[row * STEP_STRIDE + to] = lanes[row * STEP_STRIDE + from];
        }
        rolloutOf[to] = rolloutOf[from];
        stepsLeft[to] = stepsLeft[from];
    }
}
