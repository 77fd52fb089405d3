package io.github.kinopax.tests.truth;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.tests.devices.Needs;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Robots whose scales are far from a model's defaults, and goals that one tree hardly reaches. */
class StrangersTest {
    private static final Robot CAR = Robot.of(
                    Space.of(position("x"), position("y"), angle("heading"), bounded("v", 1.5), bounded("steer", 0.6)),
                    Space.of(bounded("a", 1), bounded("rate", 0.6)),
                    (x, u) -> List.of(
                            x.get(3).times(x.get(2).cos()),
                            x.get(3).times(x.get(2).sin()),
                            x.get(3).times(x.get(4).tan()).times(1 / 2.6),
                            u.get(0),
                            u.get(1)))
            .shaped(x -> Body.box(
                    List.of(
                            x.get(0).plus(x.get(2).cos().times(1.4)),
                            x.get(1).plus(x.get(2).sin().times(1.4))),
                    Rotation.heading(x.get(2)),
                    4.2,
                    1.8));

    /** From the aisle into a bay between two cars, backwards. */
    private static final Problem BAY = Problem.of(
            World.between(new double[] {0, 0}, new double[] {24, 12})
                    .box(new double[] {0, 0}, new double[] {10.5, 5})
                    .box(new double[] {13.5, 0}, new double[] {24, 5})
                    .build(),
            new double[] {3, 8, 0, 0, 0},
            Goal.state(new double[] {12, 1.3, Math.PI / 2, 0, 0}, 0.03));

    /** It takes a minute to turn, and has 3 km to go. */
    private static final Robot BARGE = Robot.of(
            Space.of(position("x"), position("y"), angle("heading"), bounded("turn", 0.03)),
            Space.of(bounded("rudder", 0.002)),
            (x, u) -> List.of(x.get(2).cos().times(3), x.get(2).sin().times(3), x.get(3), u.get(0)));

    private static final Problem CANAL = Problem.of(
            World.between(new double[] {0, 0}, new double[] {3000, 1500})
                    .box(new double[] {1400, 0}, new double[] {1600, 900})
                    .build(),
            new double[] {200, 300, 0, 0},
            Goal.position(new double[] {2800, 300}, 40));

    private static PlannerBuilder planner(Dynamics robot) {
        return KinoPax.planner(robot).backend("cpu").threads(1);
    }

    private static PlanResult plan(PlannerBuilder builder, Query query) {
        try (Planner planner = builder.build()) {
            PlanResult result = planner.plan(query);
            assertThat(result.trajectory()).as("%s", result).isPresent();
            assertThat(planner.checker()
                            .check(query.problem(), result.trajectory().orElseThrow()))
                    .isEmpty();
            return result;
        }
    }

    private static long changesOfGear(Trajectory plan) {
        double[] speeds = plan.states().stream()
                .mapToDouble(x -> x[3])
                .filter(v -> Math.abs(v) > 0.05)
                .toArray();
        return IntStream.range(1, speeds.length)
                .filter(k -> speeds[k] * speeds[k - 1] < 0)
                .count();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aCarParksWithoutNeedlessShunting(long seed) {
        Trajectory plan = plan(planner(CAR).refine(true), Query.of(BAY).withSeed(seed))
                .trajectory()
                .orElseThrow();

        assertThat(changesOfGear(plan)).isBetween(1L, 3L);
        assertThat(plan.duration()).isLessThan(22);
    }

    /** The short way has a right angle that a ball of the car's width could take. */
    @Test
    void aCarGivesUpABendThatItIsTooLongFor() {
        World.Builder yard = World.between(new double[] {0, 0}, new double[] {60, 45});
        for (double[] b :
                new double[][] {{14, 6, 50, 16.9}, {14, 19.1, 24, 30}, {26.2, 16.9, 50, 30}, {-1, 27, 14, 30}}) {
            yard.polygon(List.of(
                    new double[] {b[0], b[1]}, new double[] {b[2], b[1]}, new double[] {b[2], b[3]}, new double[] {
                        b[0], b[3]
                    }));
        }
        Problem problem = Problem.of(
                yard.build(), new double[] {3, 18, 0, 0, 0}, Goal.state(new double[] {18, 40, Math.PI, 0, 0}, 0.03));
        long[] rollouts = {0};
        Query query = Query.of(problem).withCancellation(() -> rollouts[0] > 0).withListener(new PlanListener() {
            @Override
            public void improved(Trajectory plan, double cost, Stats stats) {
                rollouts[0] = stats.rollouts();
            }
        });

        assertThat(plan(planner(CAR).refine(true), query)
                        .trajectory()
                        .orElseThrow()
                        .states())
                .anyMatch(x -> x[0] > 50);
        assertThat(rollouts[0]).isLessThan(150_000);
    }

    @Test
    void theTwoTreesGiveOnePlanOnEveryBackend() {
        PlanResult onCpu = plan(planner(CAR).refine(true), Query.of(BAY));
        PlanResult onDevice = plan(
                planner(CAR)
                        .refine(true)
                        .backend("opencl")
                        .device(Needs.openCl().name()),
                Query.of(BAY));

        assertThat(onCpu.stats().rollouts())
                .isGreaterThan(1000)
                .isEqualTo(onDevice.stats().rollouts());
        assertThat(onDevice.trajectory()).isEqualTo(onCpu.trajectory());
    }

    @Test
    void allTreesTogetherKeepToTheMemoryBudget() {
        // The goal faces a wall that leaves no way to it, though the car fits.
        Problem boxedIn = BAY.withWorld(BAY.world().toBuilder()
                .box(new double[] {10.5, 5.2}, new double[] {11.2, 5.4})
                .box(new double[] {12.95, 5.2}, new double[] {13.5, 5.4})
                .build());
        try (Planner planner = planner(CAR).refine(true).set("memoryMb", 12).build()) {
            planner.plan(Query.of(boxedIn).withMaxIterations(1));
            long before = liveBytes();
            long[] most = {0};
            int[] looks = {0};
            PlanResult result =
                    planner.plan(Query.of(boxedIn).withMaxIterations(400).withListener(new PlanListener() {
                        @Override
                        public void progressed(Stats stats) {
                            most[0] = looks[0]++ % 3 == 0 ? Math.max(most[0], liveBytes()) : most[0];
                        }
                    }));

            assertThat(result.trajectory()).isEmpty();
            assertThat(result.stats().rollouts()).isGreaterThan(300_000);
            assertThat(Math.max(most[0], liveBytes()) - before).isLessThan(12L << 20);
        }
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @ParameterizedTest
    @ValueSource(strings = {"guided", "kino-pax"})
    void aSlowVehicleCrossesAWideWorld(String algorithm) {
        assertThat(plan(planner(BARGE).algorithm(algorithm), Query.of(CANAL))
                        .stats()
                        .rollouts())
                .isLessThan(algorithm.equals("guided") ? 50_000 : 3_000_000);
    }

    @Test
    void refinementNeverCostsMoreThanTheSearchAlone() {
        for (long seed = 1; seed <= 3; seed++) {
            for (Query query : List.of(
                    Query.of(CANAL).withSeed(seed),
                    Query.of(BAY.withGoal(BAY.goal().withTolerance(1.5))).withSeed(seed))) {
                Dynamics robot = query.problem().equals(CANAL) ? BARGE : CAR;
                assertThat(plan(planner(robot).refine(true), query).cost().orElseThrow())
                        .isLessThanOrEqualTo(plan(planner(robot), query).cost().orElseThrow());
            }
        }
    }
}
