package io.github.kinopax.core.internal.space;

import java.util.Arrays;

/**
 * A goal in terms of one model's coordinates.
 *
 * @param state the goal's value of each coordinate that it names, and 0 for the others
 * @param named which coordinates it names
 * @param tolerance the greatest distance at which a plan may end
 * @param ball whether that distance is the plain one between positions, rather than the model's
 */
public record Target(double[] state, boolean[] named, double tolerance, boolean ball) {
    /** Returns the target that is exactly one state, so that its distance is the model's own. */
    public static Target at(double[] state) {
        boolean[] all = new boolean[state.length];
        Arrays.fill(all, true);
        return new Target(state, all, 0, false);
    }

    /** Returns this target with another tolerance. */
    public Target withTolerance(double other) {
        return new Target(state, named, other, ball);
    }
}
