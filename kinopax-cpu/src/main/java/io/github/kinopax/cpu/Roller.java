package io.github.kinopax.cpu;

import static io.github.kinopax.cpu.Layout.END_STRIDE;
import static io.github.kinopax.cpu.Layout.STEP_STRIDE;

import io.github.kinopax.api.backend.Callbacks;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import org.jspecify.annotations.Nullable;

/**
 * Makes one chunk of rollouts on one thread.
 *
 * <p>Lanes advance a step at a time, and a lane whose rollout has ended takes the next one at once, so no lane idles
 * and no rollout goes on after it is invalid. Lanes are copied a row at a time, which makes for long, simple loops.
 */
final class Roller {
    /** In: where each rollout's start lies in the array of starts. */
    final int[] startOf = new int[Layout.CHUNK];

    /** In: each rollout's steps. Out: those that it took. */
    final int[] steps = new int[Layout.CHUNK];

    /** Out: 1 for each valid rollout, and 0 for each other. */
    final int[] valid = new int[Layout.CHUNK];

    private final Layout layout;
    private final Collider collider;
    private final Callbacks.@Nullable Caller caller;
    private final boolean simulates;

    /** The block of the rollouts under way. */
    private final float[] lanes;

    /** The block of all the chunk's rollouts: their controls, and once they end their states, costs and measures. */
    private final float[] ends;

    private final int[] rolloutOf = new int[Layout.LANES];
    private final int[] stepsLeft = new int[Layout.LANES];

    /** The lanes that are being copied, and for each the column or lane at the other end. */
    private final int[] listed = new int[Layout.LANES];

    private final int[] partners = new int[Layout.LANES];
    private float[] scratch = new float[0];

    Roller(RolloutProgram program) {
        layout = new Layout(program);
        collider = new Collider(program, layout);
        caller = program.callbacks().map(Callbacks::newCaller).orElse(null);
        simulates = program.callbacks().map(Callbacks::simulates).orElse(false);
        lanes = new float[layout.stepRows * STEP_STRIDE];
        ends = new float[layout.endRows * END_STRIDE];
    }

    /** Sets one coordinate of a rollout's control. */
    void control(int rollout, int coordinate, float value) {
        ends[(layout.controlRow + coordinate) * END_STRIDE + rollout] = value;
    }

    /** Returns one coordinate of a rollout's last state. */
    float end(int rollout, int coordinate) {
        return ends[coordinate * END_STRIDE + rollout];
    }

    float cost(int rollout) {
        return end(rollout, layout.costRow);
    }

    float measure(int rollout, int measure) {
        return end(rollout, layout.carriedRows + measure);
    }

    /** Makes the first {@code count} rollouts. */
    void roll(Gear gear, Scene scene, float[] starts, int count) {
        if (scratch.length < gear.scratchSize()) {
            scratch = new float[gear.scratchSize()];
        }
        int active = Math.min(count, Layout.LANES);
        for (int lane = 0; lane < active; lane++) {
            listed[lane] = lane;
        }
        admit(starts, 0, active);
        for (int next = active; active > 0; ) {
            step(gear, scene, active);
            int ended = listEnded(active);
            retire(ended);
            int admitted = Math.min(ended, count - next);
            admit(starts, next, admitted);
            next += admitted;
            active = closeGaps(admitted, ended, active);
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
        collider.collide(gear, scene.obstacles(), lanes, active, scratch);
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

    /** Lists the lanes whose rollouts have ended, without a branch, since no predictor could guess them. */
    private int listEnded(int active) {
        int status = layout.statusRow * STEP_STRIDE;
        int goOn = Float.floatToRawIntBits(RolloutProgram.VALID);
        int count = 0;
        for (int lane = 0; lane < active; lane++) {
            int left = --stepsLeft[lane];
            int stopped = Float.floatToRawIntBits(lanes[status + lane]) ^ goOn;
            listed[count] = lane;
            count += ((left - 1) | -stopped) >>> 31;
        }
        return count;
    }

    /** Saves the results of the first lanes in the list. */
    private void retire(int count) {
        int status = layout.statusRow * STEP_STRIDE;
        for (int i = 0; i < count; i++) {
            int lane = listed[i];
            int rollout = rolloutOf[lane];
            partners[i] = rollout;
            steps[rollout] -= stepsLeft[lane];
            valid[rollout] = -Float.floatToRawIntBits(lanes[status + lane]) >>> 31;
        }
        for (int row = 0; row <= layout.costRow; row++) {
            copy(lanes, row * STEP_STRIDE, listed, ends, row * END_STRIDE, partners, count);
        }
    }

    /** Starts consecutive rollouts in the first lanes of the list. */
    private void admit(float[] starts, int first, int count) {
        for (int i = 0; i < count; i++) {
            int lane = listed[i];
            rolloutOf[lane] = first + i;
            stepsLeft[lane] = steps[first + i];
            partners[i] = startOf[first + i];
            lanes[layout.costRow * STEP_STRIDE + lane] = 0;
        }
        for (int row = 0; row < layout.stateSize; row++) {
            copy(starts, row, partners, lanes, row * STEP_STRIDE, listed, count);
        }
        for (int row = layout.controlRow; row < layout.carriedRows; row++) {
            for (int i = 0; i < count; i++) {
                lanes[row * STEP_STRIDE + listed[i]] = ends[row * END_STRIDE + first + i];
            }
        }
    }

    /** Fills a run of the listed lanes from the last ones under way, and returns how many are under way. */
    private int closeGaps(int from, int to, int active) {
        int last = active;
        int moves = 0;
        int end = to;
        for (int gap = from; gap < end; ) {
            if (listed[end - 1] == --last) {
                end--;
            } else {
                int lane = listed[gap++];
                rolloutOf[lane] = rolloutOf[last];
                stepsLeft[lane] = stepsLeft[last];
                listed[moves] = lane;
                partners[moves++] = last;
            }
        }
        for (int row = 0; moves > 0 && row < layout.carriedRows; row++) {
            copy(lanes, row * STEP_STRIDE, partners, lanes, row * STEP_STRIDE, listed, moves);
        }
        return last;
    }

    private static void copy(
            float[] from, int fromRow, int[] sources, float[] to, int toRow, int[] targets, int count) {
        for (int i = 0; i < count; i++) {
            to[toRow + targets[i]] = from[fromRow + sources[i]];
        }
    }
}
