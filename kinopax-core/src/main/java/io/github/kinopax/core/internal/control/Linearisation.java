package io.github.kinopax.core.internal.control;

import static io.github.kinopax.core.internal.control.Matrices.product;
import static io.github.kinopax.core.internal.control.Matrices.sum;
import static io.github.kinopax.core.internal.control.Matrices.transposed;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import java.util.Arrays;

/**
 * A model's step about one state, under the control that best keeps it there.
 *
 * <p>It is measured by central differences of single steps, which give their end whether they are valid or not. So it
 * serves every model, a simulated one too, and is the same on every backend.
 */
final class Linearisation {
    /** The share of a coordinate's range by which it is moved: far above rounding, and far below curvature. */
    private static final float NUDGE = 1f / 256;

    private static final int TRIM_ROUNDS = 4;

    /** Leaves alone the controls that have next to no effect. */
    private static final double TRIM_DAMPING = 1e-4;

    /** The control under which the state changes least. */
    final float[] trim;

    /** The next state's derivatives: a row for each coordinate of the state, then for each of the control. */
    private final double[][] slopes;

    final RolloutProgram program;
    private final Engine engine;
    private final Differences differences;
    private final RolloutBatch batch;
    final float[] state;
    final float[] ranges;

    /** Measures the step at a state, given the range of each of its coordinates. */
    Linearisation(RolloutProgram program, Engine engine, Differences differences, float[] state, float[] ranges) {
        this.program = program;
        this.engine = engine;
        this.differences = differences;
        this.state = state;
        this.ranges = ranges;
        trim = new float[program.controlSize()];
        for (int k = 0; k < trim.length; k++) {
            trim[k] = program.controlLow()[k] + program.controlSpan()[k] / 2;
        }
        slopes = new double[state.length + trim.length][state.length];
        batch = new RolloutBatch(program, 2 * slopes.length + 1);
        batch.resize(batch.capacity());
        Arrays.fill(batch.steps, 1);
        for (int round = 0; round < TRIM_ROUNDS; round++) {
            measure();
            improveTrim();
        }
        measure();
    }

    /** Returns A: how the next state changes with the state. */
    double[][] byState() {
        return transposed(Arrays.copyOf(slopes, state.length));
    }

    /** Returns B: how the next state changes with the control. */
    double[][] byControl() {
        return transposed(Arrays.copyOfRange(slopes, state.length, slopes.length));
    }

    /** Rollouts 2i and 2i + 1 move input i up and down. The last moves nothing. */
    private void measure() {
        int size = state.length;
        for (int r = 0; r < batch.size(); r++) {
            System.arraycopy(state, 0, batch.starts, r * size, size);
            System.arraycopy(trim, 0, batch.controls, r * trim.length, trim.length);
        }
        for (int r = 0; r < 2 * slopes.length; r++) {
            int input = r / 2;
            float nudge = r % 2 == 0 ? nudge(input) : -nudge(input);
            if (input < size) {
                batch.starts[r * size + input] += nudge;
            } else {
                batch.controls[r * trim.length + input - size] += nudge;
            }
        }
        engine.rollOut(batch);
        for (int input = 0; input < slopes.length; input++) {
            float[] up = change(2 * input);
            float[] down = change(2 * input + 1);
            for (int i = 0; i < size; i++) {
                slopes[input][i] = (up[i] - down[i]) / (2.0 * nudge(input));
            }
        }
    }

    private float nudge(int input) {
        return NUDGE * (input < state.length ? ranges[input] : program.controlSpan()[input - state.length]);
    }

    private float[] change(int rollout) {
        float[] change = new float[state.length];
        differences.subtract(batch.ends, rollout * state.length, state, change);
        return change;
    }

    /** Takes one Gauss-Newton step toward the control under which the state stays as it is. */
    private void improveTrim() {
        float[] change = change(batch.size() - 1);
        double[][] drift = new double[change.length][];
        Arrays.setAll(drift, i -> new double[] {change[i]});
        double[][] effects = transposed(byControl());
        double[][] normal = product(effects, byControl());
        double[] damping = new double[trim.length];
        Arrays.setAll(damping, k -> TRIM_DAMPING * normal[k][k] + Float.MIN_NORMAL);
        double[][] step = Matrices.solve(sum(normal, 1, Matrices.diagonal(damping)), product(effects, drift));
        for (int k = 0; k < trim.length; k++) {
            trim[k] = Regulator.withinBounds(program, k, (float) (trim[k] - step[k][0]));
        }
    }
}
