package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.RolloutProgram;
import java.util.Arrays;

/**
 * Keeps the launches of rollouts within a {@link LaunchLimit}. Many rollouts are made in slices, and long ones in legs,
 * between which they pause in the device's memory.
 */
final class RolloutLaunches {
    /** What a sweep's collision test counts as: about 32 obstacles near it. */
    private static final int OPERATIONS_PER_SWEEP = 1024;

    /** As the end of a leg, it is the unsigned number that {@code rollout.cl} calls {@code TO_THE_END}. */
    private static final int TO_THE_END = -1;

    private final Resources resources;
    private final LaunchLimit limit;
    private final long stepOperations;
    private final long finishOperations;
    private final int legSteps;

    /** The words of a paused rollout: its state, its cost, its steps taken and its flags. */
    private final int pausedSize;

    RolloutLaunches(RolloutProgram program, Resources resources, LaunchLimit limit) {
        this.resources = resources;
        this.limit = limit;
        stepOperations = program.step().instructions().size()
                + (long) OPERATIONS_PER_SWEEP * program.sweeps().size();
        finishOperations = program.finish().instructions().size();
        long steps = (limit.perRollout() - finishOperations) / stepOperations;
        legSteps = (int) Math.max(1, Math.min(steps, Integer.MAX_VALUE));
        pausedSize = program.stateSize() + 3;
    }

    /** Returns how many rollouts of up to this many steps make a slice: whole groups of the given size. */
    int sliceSize(int steps, int groupRollouts) {
        long each = Math.max(1, Math.min(steps, legSteps)) * stepOperations + finishOperations;
        long groups = Math.min(limit.inAll() / each, Integer.MAX_VALUE) / groupRollouts;
        return (int) Math.max(1, groups) * groupRollouts;
    }

    /**
     * Makes a slice of rollouts. The kernel takes the given numbers, and then the steps at which its leg begins and ends.
     *
     * @param steps the most that any of them takes
     */
    void launch(Kernel kernel, int groups, int rollouts, int steps, int... numbers) {
        resources.array(ArrayName.PAUSED).reserve(steps > legSteps ? (long) rollouts * pausedSize : 0);
        int[] all = Arrays.copyOf(numbers, numbers.length + 2);
        int from = 0;
        for (; steps - from > legSteps; from += legSteps) {
            launchLeg(kernel, groups, all, from, from + legSteps);
            // A driver may hand queued launches to the GPU as one, and the watchdog would time them as one.
            resources.finish();
        }
        launchLeg(kernel, groups, all, from, TO_THE_END);
    }

    /** Makes the random rollouts of a pass 1. The kernel takes the first of its slice, their number, and then as for {@link #launch}. */
    void launchInSlices(Kernel kernel, int rollouts, int steps, int... numbers) {
        int groupRollouts = resources.shape().groupRollouts();
        int slice = sliceSize(steps, groupRollouts);
        int[] all = new int[2 + numbers.length];
        all[1] = rollouts;
        System.arraycopy(numbers, 0, all, 2, numbers.length);
        for (; rollouts - all[0] > slice; all[0] += slice) {
            launch(kernel, slice / groupRollouts, slice, steps, all);
            resources.finish();
        }
        launch(kernel, Shape.piecesOf(rollouts - all[0], groupRollouts), rollouts - all[0], steps, all);
    }

    private void launchLeg(Kernel kernel, int groups, int[] numbers, int from, int until) {
        numbers[numbers.length - 2] = from;
        numbers[numbers.length - 1] = until;
        resources.launch(kernel, groups, numbers);
    }
}
