package io.github.kinopax.bench.scenes;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.World;
import java.util.Arrays;
import java.util.List;

/**
 * A scene in the unit cube.
 *
 * @param boxes each a lower corner and then an upper one
 * @param start where the robot rests
 * @param goal the centre of a ball of {@link #GOAL_RADIUS}
 */
public record Layout(List<double[]> boxes, double[] start, double[] goal) {
    /** The goal's radius, as a share of the cube's side. */
    public static final double GOAL_RADIUS = 0.05;

    /** Returns the scene in a cube of some side, for a model whose state begins with its position. */
    public Problem problem(int stateSize, double side) {
        World.Builder world = World.between(List.of(0.0, 0.0, 0.0), List.of(side, side, side));
        boxes.forEach(box -> world.box(scaled(box, 0, side), scaled(box, 3, side)));
        double[] state = Arrays.copyOf(scaled(start, 0, side), stateSize);
        return Problem.of(world.build(), state, Goal.position(scaled(goal, 0, side), GOAL_RADIUS * side));
    }

    private static double[] scaled(double[] values, int from, double side) {
        return Arrays.stream(values, from, from + 3).map(v -> v * side).toArray();
    }
}
