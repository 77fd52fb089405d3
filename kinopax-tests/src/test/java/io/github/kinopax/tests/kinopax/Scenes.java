package io.github.kinopax.tests.kinopax;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.World;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A cube with a wall of zero thickness across it, at any place and in any unit. */
record Scenes(double corner, double side) {
    static final Scenes UNIT = new Scenes(0, 1);

    /** Where the wall stands along x, and where it ends along y, as shares of the side. */
    static final double WALL_X = 0.5;

    static final double WALL_END = 0.7;

    List<Double> at(double x, double y, double z) {
        return List.of(corner + x * side, corner + y * side, corner + z * side);
    }

    Problem pastTheWall(Dynamics model) {
        return problem(model, WALL_END);
    }

    /** The wall leaves a crack that no search will find, so that nothing proves it hopeless. */
    Problem walledOff(Dynamics model) {
        return problem(model, 1 - 2e-6);
    }

    private Problem problem(Dynamics model, double wallEnd) {
        World world = World.between(at(0, 0, 0), at(1, 1, 1))
                .box(at(WALL_X, 0, 0), at(WALL_X, wallEnd, 1))
                .sphere(at(0.8, 0.6, 0.2), 0.1 * side)
                .build();
        List<Double> start = new ArrayList<>(at(0.21, 0.22, 0.53));
        start.addAll(Collections.nCopies(model.states().size() - 3, 0.0));
        return Problem.of(world, start, Goal.position(at(0.8, 0.2, 0.5), 0.08 * side));
    }
}
