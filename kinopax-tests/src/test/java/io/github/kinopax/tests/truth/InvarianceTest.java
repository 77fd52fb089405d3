package io.github.kinopax.tests.truth;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How a problem is written down changes neither whether it is solved nor, by much, how long its plan lasts. */
class InvarianceTest {
    /**
     * One way to write a problem down.
     *
     * @param metre the number that stands for a metre
     * @param second likewise
     * @param fineness by what dt is divided
     * @param slack the factor on a bound that no plan reaches
     */
    record Wording(double metre, double second, double fineness, double slack) {
        double speed(double value) {
            return value * metre / second;
        }

        double acceleration(double value) {
            return speed(value) / second;
        }
    }

    private static final List<Wording> OTHERS = List.of(
            new Wording(1, 1, 10, 1),
            new Wording(1, 1, 1, 1000),
            new Wording(1000, 1, 1, 1),
            new Wording(0.001, 1 / 60.0, 1, 1));

    private static Robot robot(int kind, double pace, Wording in) {
        Robot robot = switch (kind) {
            // A puck, which runs out of room long before it is fast.
            case 0 -> Robot.puck(in.speed(30 * in.slack), in.acceleration(pace));
            // A boat, whose drag keeps it slow.
            case 1 ->
                Robot.of(
                        Space.of(position("x"), position("y"), angle("heading"), bounded("v", in.speed(20 * in.slack))),
                        Space.of(bounded("thrust", in.acceleration(pace)), bounded("turn", 0.6 / in.second)),
                        (x, u) -> List.of(
                                x.get(3).times(x.get(2).cos()),
                                x.get(3).times(x.get(2).sin()),
                                u.get(1),
                                u.get(0).minus(x.get(3).times(0.5 / in.second))));
            // A sledge with a thruster, which spins freely.
            default ->
                Robot.of(
                        Space.of(
                                position("x"),
                                position("y"),
                                angle("heading"),
                                bounded("vx", in.speed(3)),
                                bounded("vy", in.speed(3)),
                                bounded("spin", 40 * in.slack / in.second)),
                        Space.of(
                                bounded("thrust", in.acceleration(pace)),
                                bounded("torque", 1 / (in.second * in.second))),
                        (x, u) -> List.of(
                                x.get(3),
                                x.get(4),
                                x.get(5),
                                u.get(0).times(x.get(2).cos()),
                                u.get(0).times(x.get(2).sin()),
                                u.get(1)));
        };
        return robot.stepping(Integration.rk4(0.1 * in.second / in.fineness));
    }

    /** Returns the seconds of the plan for a seed's robot and scene. */
    private static double seconds(int seed, Wording in) {
        Random random = new Random(31L * seed + 7);
        Robot robot = robot(seed % 3, 0.5 + random.nextDouble(), in);
        double m = in.metre;
        double wall = 8 + 4 * random.nextDouble();
        World world = World.between(new double[] {0, 0}, new double[] {20 * m, 12 * m})
                .box(new double[] {wall * m, -m}, new double[] {(wall + 1) * m, (5 + 3 * random.nextDouble()) * m})
                .build();
        double[] start = new double[robot.states().size()];
        start[0] = 2 * m;
        start[1] = (2 + 3 * random.nextDouble()) * m;
        Problem problem = Problem.of(
                world, start, Goal.position(new double[] {17 * m, (2 + 3 * random.nextDouble()) * m}, 0.5 * m));
        try (Planner planner =
                KinoPax.planner(robot).backend("cpu").threads(1).refine(true).build()) {
            PlanResult result = planner.plan(Query.of(problem).withSeed(seed).withMaxIterations(50_000));
            assertThat(result.trajectory()).as("%s: %s", in, result).isPresent();
            return result.trajectory().orElseThrow().duration() / in.second;
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("invariance.seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void neitherTheStepNorAnIdleBoundNorTheUnitsMatter(int seed) {
        double plain = seconds(seed, new Wording(1, 1, 1, 1));
        for (Wording other : OTHERS) {
            assertThat(seconds(seed, other)).as("%s", other).isCloseTo(plain, withinPercentage(20));
        }
    }
}
