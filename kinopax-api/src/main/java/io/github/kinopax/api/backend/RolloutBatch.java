package io.github.kinopax.api.backend;

/**
 * Rollouts with given controls, and their results. Its arrays are open to the caller and the backend, and reused.
 *
 * <p>Rollout r owns a run of each array: of {@link #starts} from {@code r * stateSize}, and so on.
 */
public final class RolloutBatch {
    /** In: the states that rollouts start from. */
    public final float[] starts;

    /** In: the controls that they hold. */
    public final float[] controls;

    /** In: the number of steps of each, at least 1. */
    public final int[] steps;

    /** Out: the last state of each, which is the first invalid one if there is any. */
    public final float[] ends;

    /** Out: the steps that each took, an invalid one included. */
    public final int[] stepsTaken;

    /** Out: whether each is valid. */
    public final boolean[] valid;

    /** Out: the cost of the steps that each took. */
    public final float[] costs;

    /** Out: the outputs of {@link RolloutProgram#finish()}. */
    public final float[] measures;

    private int size;

    /** Allocates room for a number of rollouts. */
    public RolloutBatch(RolloutProgram program, int capacity) {
        starts = new float[capacity * program.stateSize()];
        controls = new float[capacity * program.controlSize()];
        steps = new int[capacity];
        ends = new float[starts.length];
        stepsTaken = new int[capacity];
        valid = new boolean[capacity];
        costs = new float[capacity];
        measures = new float[capacity * program.measureCount()];
    }

    /** Returns how many rollouts fit. */
    public int capacity() {
        return steps.length;
    }

    /** Returns how many rollouts are in use. */
    public int size() {
        return size;
    }

    /** Says how many rollouts are in use, from the first on. */
    public void resize(int size) {
        if (size < 0 || size > capacity()) {
            throw new IllegalArgumentException(size + " rollouts do not fit a batch of " + capacity());
        }
        this.size = size;
    }
}
