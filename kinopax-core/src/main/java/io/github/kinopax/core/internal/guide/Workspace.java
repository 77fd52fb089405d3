package io.github.kinopax.core.internal.guide;

import io.github.kinopax.core.internal.search.Run;

/**
 * The space of one query's positions, in a backend's frame. A 2D one is a prism along z, so that the same code serves.
 *
 * @param dimension 2 or 3
 * @param half its half sides
 * @param scale the side of a cube, or a square, of its size
 */
public record Workspace(int dimension, float[] half, float scale) {
    public static Workspace of(Run run) {
        int dimension = run.model().model().positions().length;
        float[] half = new float[3];
        double size = 1;
        for (int axis = 0; axis < dimension; axis++) {
            half[axis] = (float) run.frame().halfSize()[axis];
            size *= 2 * run.frame().halfSize()[axis];
        }
        float scale = (float) (dimension == 2 ? Math.sqrt(size) : StrictMath.cbrt(size));
        half[2] = dimension == 2 ? scale : half[2];
        return new Workspace(dimension, half, scale);
    }

    public static float length(float x, float y, float z) {
        return (float) Math.sqrt(x * x + y * y + z * z);
    }

    public static float clamp(float value, float low, float high) {
        return Math.max(low, Math.min(value, high));
    }
}
