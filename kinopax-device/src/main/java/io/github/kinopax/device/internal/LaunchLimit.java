package io.github.kinopax.device.internal;

/**
 * The most work of one launch, in the instructions of a model's tapes. A GPU that also drives a display is reset if a
 * launch takes seconds. The limit changes no result, and never cuts finer than one step of one work-group.
 *
 * @param inAll the operations of all its rollouts together
 * @param perRollout those of any one rollout, which no number of cores can share
 */
public record LaunchLimit(long inAll, long perRollout) {
    public static final LaunchLimit WATCHDOG = new LaunchLimit(1L << 32, 1L << 20);
}
