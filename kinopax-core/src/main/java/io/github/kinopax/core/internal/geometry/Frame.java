package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.StateSpace;
import java.util.List;

/**
 * How a backend's floats stand for a user's doubles: positions are relative to the workspace's centre.
 *
 * @param center of the workspace, on three axes
 * @param halfSize half the workspace's sides, on three axes
 * @param origin what to add to each coordinate of a backend's state to get the user's
 */
public record Frame(double[] center, double[] halfSize, double[] origin) {
    /** Returns the frame of a world, for what holds no states. */
    static Frame of(World world) {
        Frame frame = new Frame(new double[3], new double[3], new double[0]);
        List<Double> min = world.min();
        List<Double> max = world.max();
        for (int axis = 0; axis < min.size(); axis++) {
            frame.halfSize[axis] = (max.get(axis) - min.get(axis)) / 2;
            frame.center[axis] = min.get(axis) + frame.halfSize[axis];
        }
        return frame;
    }

    /** Returns the frame of a state space in a world of its dimension. */
    public static Frame of(StateSpace states, World world) {
        Frame frame = of(world);
        double[] origin = new double[states.size()];
        for (int axis = 0; axis < states.positions().length; axis++) {
            origin[states.positions()[axis]] = frame.center[axis];
        }
        return new Frame(frame.center, frame.halfSize, origin);
    }

    /** Returns the workspace's longest side. */
    public double side() {
        return 2 * Math.max(halfSize[0], Math.max(halfSize[1], halfSize[2]));
    }

    /** Returns a length that covers the rounding of positions to floats, many times over. */
    public double rounding() {
        return side() * 0x1p-20;
    }

    /** Returns a user's state as a backend holds it. */
    public float[] toBackend(double[] state) {
        float[] floats = new float[origin.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) (state[i] - origin[i]);
        }
        return floats;
    }

    /** Returns a backend's state, which begins at an index, as the user sees it. */
    public double[] toUser(float[] states, int at) {
        double[] state = new double[origin.length];
        for (int i = 0; i < state.length; i++) {
            state[i] = states[at + i] + origin[i];
        }
        return state;
    }
}
