package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.World;

/**
 * How a backend's floats stand for a user's doubles: positions are relative to the workspace's centre.
 *
 * @param center of the workspace, on three axes; zero for a robot without a position
 * @param halfSize half the workspace's sides, on three axes
 * @param origin what to add to each coordinate of a backend's state to get the user's
 */
public record Frame(double[] center, double[] halfSize, double[] origin) {
    /** Returns the frame of a model in a world of its dimension. */
    public static Frame of(Model model, World world) {
        double[] center = new double[3];
        double[] halfSize = new double[3];
        double[] origin = new double[model.states().size()];
        var min = world.min();
        var max = world.max();
        for (int axis = 0; axis < world.dimension(); axis++) {
            halfSize[axis] = (max.get(axis) - min.get(axis)) / 2;
            if (axis < model.positions().length) {
                center[axis] = min.get(axis) + halfSize[axis];
                origin[model.positions()[axis]] = center[axis];
            }
        }
        return new Frame(center, halfSize, origin);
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
