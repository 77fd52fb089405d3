package io.github.kinopax.api.backend;

import io.github.kinopax.api.internal.Fma;
import java.util.List;
import java.util.Optional;

/**
 * A model as a backend sees it. It holds no name that a user chose, and no data of any query.
 *
 * <p>States here are floats whose positions are relative to the workspace's centre. A rollout holds one control,
 * starts with a cost of 0, and repeats for its number of steps:
 *
 * <ol>
 *   <li>Run {@link #step}. Its inputs are the state, the cost and the control, then the simulated next state if
 *       {@link Callbacks#simulates()}. Its outputs are the next state, the next cost, a status, and the values of
 *       each of {@link #sweeps}. The next state and cost replace the old, whatever follows.
 *   <li>If the status is {@link #INVALID}, or a sweep {@link Obstacles#touches touches} an obstacle, or the callbacks
 *       refuse the state, the rollout ends as invalid. Otherwise, if the status is {@link #ARRIVED}, it ends as valid.
 * </ol>
 *
 * Then {@link #finish} runs on the last state, the cost and the control. Its outputs are the rollout's measures.
 *
 * @param stateSize the number of state coordinates
 * @param controlLow the least value of each control coordinate
 * @param controlSpan how far each reaches above its least value
 * @param minSteps the fewest steps of a random rollout
 * @param maxSteps the most steps of a random rollout
 * @param uniformCount the length of {@link Scene#uniforms()}
 * @param step advances a state by one step
 * @param sweeps the volumes that the robot's bodies pass through in a step
 * @param finish measures the state at which a rollout ends
 * @param callbacks the parts of the model that are plain Java, if any
 */
public record RolloutProgram(
        int stateSize,
        float[] controlLow,
        float[] controlSpan,
        int minSteps,
        int maxSteps,
        int uniformCount,
        Tape step,
        List<Sweep> sweeps,
        Tape finish,
        Optional<Callbacks> callbacks) {

    /** The status of a step that broke a bound or a constraint. */
    public static final float INVALID = 0;

    /** The status of a step after which the rollout goes on. */
    public static final float VALID = 1;

    /** The status of a valid step that ends the rollout early. It never occurs in a {@link SearchTree}. */
    public static final float ARRIVED = 2;

    /** The measure that holds the state's region, a whole number; −1 if the state is not finite. */
    public static final int REGION = 0;

    /** The measure that holds the sub-region within the region, a whole number. */
    public static final int SUB_REGION = 1;

    /** The measure that is 1 in the goal and 0 elsewhere. Any later ones matter only to {@link CostToGo}. */
    public static final int IN_GOAL = 2;

    /** Copies the sweeps. */
    public RolloutProgram {
        sweeps = List.copyOf(sweeps);
    }

    /** Returns the number of control coordinates. */
    public int controlSize() {
        return controlLow.length;
    }

    /** Returns the number of outputs of {@link #finish}. */
    public int measureCount() {
        return finish.outputs().size();
    }

    /** Returns the number of steps of a random rollout, given its {@link RandomStreams#stream stream}. */
    public int randomSteps(int stream) {
        return minSteps
                + (((RandomStreams.bits(stream, RandomStreams.STEPS) >>> 16) * (maxSteps - minSteps + 1)) >>> 16);
    }

    /** Returns one control coordinate of a random rollout, given its {@link RandomStreams#stream stream}. */
    public float randomControl(int stream, int coordinate) {
        float unit = RandomStreams.unit(stream, RandomStreams.CONTROL + coordinate);
        return Fma.of(unit, controlSpan[coordinate], controlLow[coordinate]);
    }
}
