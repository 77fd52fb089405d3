package io.github.kinopax.bench;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * What a benchmark plans.
 *
 * @param dynamics the model
 * @param problem a problem for it
 */
record Workload(Dynamics dynamics, Problem problem) {
    static final int OBSTACLES = 100;

    /** A goal rule that no state keeps, so that a search runs to its limit. It swings too fast for a proof to end that early. */
    static final Validity NEVER = x -> {
        Expr angle = x.get(0).times(1e6);
        return List.of(new Constraint(
                "never", angle.sin().abs().plus(angle.cos().abs()).minus(0.5)));
    };

    /** The share of the workspace that obstacles fill, however many they are. */
    private static final double FILL = 0.03;

    /** The start and the goal lie this share of the side in from opposite corners, and as far from any obstacle. */
    private static final double INSET = 0.12;

    private static final double CROSSING_SECONDS = 2.5;
    private static final double BODIES_TO_A_SIDE = 20;

    /** Returns a crossing of a cube of scattered boxes, sized for a model. Without a position, it turns a joint. */
    static Workload clutter(Dynamics dynamics, int obstacles) {
        Model model = Model.of(dynamics);
        int[] positions = model.positions();
        double side = Math.max(CROSSING_SECONDS * topSpeed(model), BODIES_TO_A_SIDE * bodySize(dynamics));
        double[] start = rest(model.states());
        if (positions.length == 0) {
            Coordinate first = model.states().get(0);
            Goal goal = Goal.coordinates(Map.of(first.name(), first.high()), (first.high() - first.low()) / 50);
            World world = model.dimension() == 0
                    ? World.none()
                    : cube(model.dimension(), side).build();
            return new Workload(dynamics, Problem.of(world, start, goal));
        }
        int dimension = positions.length;
        for (int i : positions) {
            start[i] = INSET * side;
        }
        World.Builder world = cube(dimension, side);
        double size = side * Math.pow(FILL / obstacles, 1.0 / dimension);
        Random random = new Random(1);
        for (int placed = 0; placed < obstacles; ) {
            double[] low = random.doubles(dimension, 0, side - size).toArray();
            double[] high = Arrays.stream(low).map(value -> value + size).toArray();
            if (Arrays.stream(low).anyMatch(value -> value > 2 * INSET * side)
                    && Arrays.stream(high).anyMatch(value -> value < (1 - 2 * INSET) * side)) {
                world.box(low, high);
                placed++;
            }
        }
        Goal goal = Goal.position(Collections.nCopies(dimension, (1 - INSET) * side), INSET * side / 2);
        return new Workload(dynamics, Problem.of(world.build(), start, goal));
    }

    private static World.Builder cube(int dimension, double side) {
        return World.between(Collections.nCopies(dimension, 0.0), Collections.nCopies(dimension, side));
    }

    /** Returns the state nearest to zero, with every quaternion the identity. */
    private static double[] rest(Space space) {
        double[] state = space.coordinates().stream()
                .mapToDouble(coordinate -> Math.max(coordinate.low(), Math.min(0, coordinate.high())))
                .toArray();
        int[] parts = space.indicesOf(Coordinate.Kind.QUATERNION);
        for (int k = 3; k < parts.length; k += 4) {
            state[parts[k]] = 1;
        }
        return state;
    }

    private static double topSpeed(Model model) {
        Stepper stepper = new Stepper(model);
        Random random = new Random(1);
        double dt = model.integration().dt();
        double[] next = new double[model.states().size()];
        double fastest = 0;
        for (int trial = 0; trial < 200; trial++) {
            double[] state = draw(model.states(), random);
            model.space().normalise(state);
            stepper.step(state, draw(model.controls(), random), dt, next);
            for (int i : model.positions()) {
                fastest = Math.max(fastest, Math.abs(next[i] - state[i]) / dt);
            }
        }
        return fastest;
    }

    private static double[] draw(Space space, Random random) {
        return space.coordinates().stream()
                .mapToDouble(along -> Double.isFinite(along.low()) ? random.nextDouble(along.low(), along.high()) : 0)
                .toArray();
    }

    private static double bodySize(Dynamics dynamics) {
        double size = 0;
        for (Body body : dynamics.bodies(Variables.of(dynamics.states()))) {
            size += Collections.max(body.size()) + 2 * body.radius();
        }
        return size;
    }
}
