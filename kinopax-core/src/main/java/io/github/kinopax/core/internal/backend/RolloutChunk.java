package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.RolloutProgram;

/**
 * The rollouts that one thread makes at a time. Their numbers lie in a block with a column for each rollout, and rows for
 * the state, the cost, the control and the measures, in that order.
 */
public abstract class RolloutChunk {
    /** The most rollouts. */
    public static final int CAPACITY = 512;

    /** The distance between rows. It leaves room for a vector, and keeps rows out of each other's cache sets. */
    public static final int STRIDE = CAPACITY + 16;

    /** In: where each rollout's start lies in the array of starts. */
    public final int[] startOf = new int[STRIDE];

    /** In: each rollout's steps. Out: those that it took. */
    public final int[] steps = new int[STRIDE];

    /** Out: 1 for each valid rollout, and 0 for each other. */
    public final int[] valid = new int[STRIDE];

    /** In: the controls. Out: the rest. */
    protected final float[] ends;

    private final int stateSize;
    private final int firstMeasure;

    protected RolloutChunk(RolloutProgram program) {
        stateSize = program.stateSize();
        firstMeasure = (stateSize + 1 + program.controlSize()) * STRIDE;
        ends = new float[firstMeasure + program.measureCount() * STRIDE];
    }

    /** Makes the first {@code count} rollouts. */
    public abstract void roll(float[] starts, int count);

    final int controlRow(int coordinate) {
        return (stateSize + 1 + coordinate) * STRIDE;
    }

    /** Sets one coordinate of a rollout's control. */
    public final void control(int rollout, int coordinate, float value) {
        ends[controlRow(coordinate) + rollout] = value;
    }

    public final float control(int rollout, int coordinate) {
        return ends[controlRow(coordinate) + rollout];
    }

    /** Copies out a rollout's last state. */
    public void end(int rollout, float[] states, int at) {
        for (int i = 0; i < stateSize; i++) {
            states[at + i] = ends[i * STRIDE + rollout];
        }
    }

    public final float cost(int rollout) {
        return ends[stateSize * STRIDE + rollout];
    }

    public final float measure(int rollout, int measure) {
        return ends[firstMeasure + measure * STRIDE + rollout];
    }

    final float costToGo(int rollout, CostToGo heuristic) {
        return heuristic.of(ends, rollout, firstMeasure + rollout, STRIDE);
    }
}
