package io.github.kinopax.tests.guided;

import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.dynamics.DoubleIntegrator;
import io.github.kinopax.dynamics.DubinsAirplane;
import io.github.kinopax.dynamics.Quadcopter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Problems unlike the generated scenes, in their units, their size, their robot or their obstacles. */
final class Situations {
    private Situations() {}

    /**
     * A problem with its robot.
     *
     * @param rollouts how many a plan may take: several times the usual number
     */
    record Situation(String name, Dynamics model, UnaryOperator<PlannerBuilder> rules, Problem problem, int rollouts) {
        Situation(String name, Dynamics model, Problem problem, int rollouts) {
            this(name, model, builder -> builder, problem, rollouts);
        }

        PlannerBuilder planner() {
            return rules.apply(KinoPax.planner(model).algorithm("guided").backend("cpu"));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static List<Situation> all() {
        Dynamics puck = new DoubleIntegrator();
        return List.of(
                new Situation("millimetres", scaled(1e-3), window(1e-3, 0), 5_000),
                new Situation("kilometres", scaled(1e3), window(1e3, 0), 5_000),
                new Situation("UTM", scaled(10), window(10, 5e6), 5_000),
                new Situation("a world of 100 strides", puck, window(30, 0), 20_000),
                new Situation("a world smaller than a stride", new Quadcopter(), resting(window(5, 0), 12), 300_000),
                new Situation("an airplane in a large world", new DubinsAirplane(), window(10, 0), 30_000),
                new Situation("a sluggish robot", puck.with("max_acceleration", 0.005), window(3, 0), 30_000),
                new Situation("short steps", puck.with("dt", 0.01), window(1, 0), 20_000),
                new Situation("a long thin workspace", puck, tunnel(), 50_000),
                new Situation("a wall of bricks", puck, bricks(), 20_000),
                new Situation("a wall of 160,000 points", puck, cloudWall(400), 200_000),
                new Situation("200,000 specks of dust", puck, dust(200_000), 20_000),
                new Situation("a gap too narrow for the body", puck.with("radius", 0.03), twoGaps(), 5_000),
                new Situation("a gap too narrow for the margin", puck, twoGaps().withMargin(0.03), 5_000),
                new Situation("a unicycle in a trap", KinoPax.model("unicycle1_v0"), trap(3), 10_000),
                new Situation("a second-order unicycle", KinoPax.model("unicycle2_v0"), trap(5), 20_000),
                new Situation("a car with a trailer", KinoPax.model("car1_v0"), trap(4), 50_000),
                new Situation("a planar rotor", KinoPax.model("quad2d_v0"), trap(6), 30_000),
                new Situation("a simulator", new SimulatedPuck(), trap(4), 10_000),
                new Situation("a wall that only a checker knows", puck, Situations::hiddenWall, open(), 100_000),
                new Situation("a goal to stop in", puck, Situations::stopInGoal, window(1, 0), 20_000),
                new Situation(
                        "a small goal", puck, open().withGoal(Goal.position(list(0.9, 0.8, 0.7), 0.003)), 100_000));
    }

    private static Dynamics scaled(double unit) {
        return new DoubleIntegrator().with("max_speed", 0.3 * unit).with("max_acceleration", 0.2 * unit);
    }

    private static PlannerBuilder hiddenWall(PlannerBuilder builder) {
        return builder.checker(state -> Math.abs(state[0] - 0.5) > 0.03 || state[1] > 0.8);
    }

    private static PlannerBuilder stopInGoal(PlannerBuilder builder) {
        return builder.goalRule(
                x -> List.of(Constraint.atMost("speed", Expr.norm(x.list("vx", "vy", "vz")), Expr.constant(0.02))));
    }

    static List<Double> list(double... values) {
        return Arrays.stream(values).boxed().toList();
    }

    static World.Builder cube() {
        return World.between(list(0, 0, 0), list(1, 1, 1));
    }

    /** Returns a way across the unit cube, low on both sides. */
    static Problem across(World.Builder world) {
        return Problem.of(world.build(), list(0.1, 0.2, 0.2, 0, 0, 0), Goal.position(list(0.9, 0.2, 0.2), 0.05));
    }

    static Problem open() {
        return across(cube());
    }

    private static Problem resting(Problem problem, int stateSize) {
        List<Double> start = new ArrayList<>(problem.start());
        start.addAll(Collections.nCopies(stateSize - start.size(), 0.0));
        return problem.withStart(start);
    }

    /** Returns a cube of some side and origin, with a wall that has a window in its far corner. */
    static Problem window(double side, double origin) {
        UnaryOperator<List<Double>> placed =
                point -> point.stream().map(v -> origin + side * v).toList();
        World world = World.between(placed.apply(list(0, 0, 0)), placed.apply(list(1, 1, 1)))
                .box(placed.apply(list(0.48, 0, 0)), placed.apply(list(0.52, 0.8, 1)))
                .box(placed.apply(list(0.48, 0, 0)), placed.apply(list(0.52, 1, 0.8)))
                .build();
        Goal goal = Goal.position(placed.apply(list(0.9, 0.2, 0.2)), 0.05 * side);
        return resting(Problem.of(world, placed.apply(list(0.1, 0.2, 0.2)), goal), 6);
    }

    private static Problem tunnel() {
        World.Builder world = World.between(list(0, 0, 0), list(100, 1, 0.5));
        for (int baffle = 1; baffle < 50; baffle++) {
            double y = 0.3 * (baffle % 2);
            world.box(list(2 * baffle, y, 0), list(2 * baffle + 0.05, y + 0.7, 0.5));
        }
        return across(world).withGoal(Goal.position(list(99.5, 0.5, 0.25), 0.1));
    }

    private static Problem bricks() {
        World.Builder world = cube();
        for (int y = 0; y < 20; y++) {
            for (int z = 0; z < 20; z++) {
                if (y != 17 || z != 15) {
                    world.box(list(0.48, y / 20.0, z / 20.0), list(0.52, (y + 1) / 20.0, (z + 1) / 20.0));
                }
            }
        }
        return across(world);
    }

    /** Returns a slanted wall of points with one round hole. */
    static Problem cloudWall(int perSide) {
        double[] points = new double[3 * perSide * perSide];
        int at = 0;
        for (int i = 0; i < perSide * perSide; i++) {
            double y = Math.floorDiv(i, perSide) / (perSide - 1.0);
            double z = i % perSide / (perSide - 1.0);
            if (Math.hypot(y - 0.8, z - 0.7) > 0.07) {
                points[at++] = 0.4 + 0.2 * y;
                points[at++] = y;
                points[at++] = z;
            }
        }
        return across(cube().cloud(Arrays.copyOf(points, at), 1.0 / perSide));
    }

    static Problem dust(int specks) {
        double[] points = new Random(1).doubles(3L * specks).toArray();
        return across(cube().cloud(points, 1e-4));
    }

    /** The near gap is 0.05 wide, and the far one 0.15. */
    private static Problem twoGaps() {
        return across(
                cube().box(list(0.48, 0, 0), list(0.52, 0.175, 1)).box(list(0.48, 0.225, 0), list(0.52, 0.85, 1)));
    }

    /** Returns a 2D cup that opens away from the goal. */
    private static Problem trap(int stateSize) {
        World world = World.between(list(0, 0), list(8, 8))
                .box(list(5, 2), list(5.2, 6))
                .box(list(2, 2), list(5.2, 2.2))
                .box(list(2, 5.8), list(5.2, 6))
                .sphere(list(6.5, 6.5), 0.6)
                .build();
        return resting(Problem.of(world, list(4, 4), Goal.position(list(7, 4), 0.3)), stateSize);
    }

    /** A point mass in the plane, stepped by plain Java. */
    private static final class SimulatedPuck implements SimulatedDynamics {
        @Override
        public Space states() {
            return Space.of(position("x"), position("y"), bounded("vx", 1), bounded("vy", 1));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("ax", 1), bounded("ay", 1));
        }

        @Override
        public void simulate(double[] state, double[] control, double dt, double[] next) {
            for (int axis = 0; axis < 2; axis++) {
                next[axis] = state[axis] + dt * (state[2 + axis] + dt * control[axis] / 2);
                next[2 + axis] = state[2 + axis] + dt * control[axis];
            }
        }
    }
}
