package io.github.kinopax.api.backend;

import io.github.kinopax.api.internal.Fma;
import java.util.Optional;

/**
 * A {@link CostTree}'s heuristic, to the bit. It orders the search and bounds nothing, so it may be wrong.
 *
 * <p>It reads a program's measures from {@link #GOAL_DISTANCE} on: that distance, the velocity along each axis of the
 * workspace, and then the acceleration along each. Without a field it is the distance alone. With one it is the way that is
 * left from where the robot is heading, and close to the goal also the distance in the other coordinates.
 *
 * @param field the way through the workspace, if it is known
 * @param costPerDistance what a unit of length costs
 * @param velocityWeight for how long a velocity carries the robot on
 * @param accelerationWeight the same for an acceleration
 */
public record CostToGo(Optional<Field> field, float costPerDistance, float velocityWeight, float accelerationWeight) {
    /** The measure that holds the distance from the goal. */
    public static final int GOAL_DISTANCE = RolloutProgram.IN_GOAL + 1;

    /** A way that changes this much faster than the robot moves has jumped across a wall. */
    private static final float JUMP = 1.5f;

    /** The share of the move ahead that counts against a robot which is heading for a wall. */
    private static final float SETBACK = 0.5f;

    /**
     * Returns the estimate at the end of a valid rollout. It is not negative.
     *
     * @param values holds coordinate i of the state at {@code state + i * stride}, and the measures likewise
     */
    public float of(float[] values, int state, int measures, int stride) {
        int at = measures + GOAL_DISTANCE * stride;
        float estimate =
                costPerDistance * (field.isEmpty() ? values[at] : distance(field.get(), values, state, at, stride));
        return estimate > 0 ? estimate : 0;
    }

    private float distance(Field way, float[] values, int state, int direct, int stride) {
        int[] positions = way.positions;
        int acceleration = positions.length * stride;
        boolean flat = positions.length == 2;
        float x = values[state + positions[0] * stride];
        float y = values[state + positions[1] * stride];
        float z = flat ? 0 : values[state + positions[2] * stride];
        float u = move(values, direct + stride, acceleration);
        float v = move(values, direct + 2 * stride, acceleration);
        float w = flat ? 0 : move(values, direct + 3 * stride, acceleration);

        float reach = length(u, v, w);
        float now = way.from(x, y, z);
        float then = way.from(x + u, y + v, z + w);
        boolean clear = way.contains(x + u, y + v, z + w) && Math.abs(then - now) <= JUMP * reach;
        float ahead = clear ? then : now < reach + way.tolerance ? now : Fma.of(SETBACK, reach, now);
        if (way.approach == 0) {
            return ahead;
        }
        float other = values[direct] - length(x - way.goal[0], y - way.goal[1], z - way.goal[2]);
        return Fma.of(other > 0 ? other : 0, way.approach / (way.approach + Math.abs(now)), ahead);
    }

    private float move(float[] values, int velocity, int toAcceleration) {
        return Fma.of(accelerationWeight, values[velocity + toAcceleration], velocityWeight * values[velocity]);
    }

    private static float length(float x, float y, float z) {
        return (float) Math.sqrt(Fma.of(z, z, Fma.of(y, y, x * x)));
    }

    /**
     * The length of the way to the goal, as a linear function in each voxel. It has three axes; in 2D, z is 0. The arrays
     * never change, so a backend may keep its copy for as long as the same object comes again.
     *
     * @param positions the state's coordinates that are its position: two or three
     * @param half the workspace's half sides
     * @param scale voxels to a unit of length on each axis
     * @param voxels how many lie along each axis; (x, y, z) has the index {@code (z * voxels[1] + y) * voxels[0] + x}
     * @param planes four floats for each voxel: the slope along each axis, and the value at the origin
     * @param goal its position
     * @param tolerance its radius
     * @param approach within about this way of it, its other coordinates begin to matter; 0 if it has none
     */
    public record Field(
            int[] positions,
            float[] half,
            float[] scale,
            int[] voxels,
            float[] planes,
            float[] goal,
            float tolerance,
            float approach) {
        /** Returns the length of the way from a point. */
        public float from(float x, float y, float z) {
            int at = 4 * ((voxel(2, z) * voxels[1] + voxel(1, y)) * voxels[0] + voxel(0, x));
            return Fma.of(planes[at], x, Fma.of(planes[at + 1], y, Fma.of(planes[at + 2], z, planes[at + 3])));
        }

        private int voxel(int axis, float value) {
            return Math.max(0, Math.min((int) ((value + half[axis]) * scale[axis]), voxels[axis] - 1));
        }

        private boolean contains(float x, float y, float z) {
            return Math.abs(x) <= half[0] && Math.abs(y) <= half[1] && Math.abs(z) <= half[2];
        }
    }
}
