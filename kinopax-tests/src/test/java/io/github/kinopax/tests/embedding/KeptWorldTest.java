package io.github.kinopax.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans never depend on what a planner or a world has kept. */
class KeptWorldTest {
    private static final int POINTS = 12_000;

    /** A fence of points with a gap, which the guide sees only once it looks closely, and some posts. */
    private static double[] points(int from, int to) {
        Random random = new Random(1);
        double[] points = new double[2 * to];
        for (int i = 0; i < to; i++) {
            points[2 * i] = i < POINTS ? 3 + 0.1 * random.nextDouble() : 1.5 + random.nextDouble();
            points[2 * i + 1] = 3.2 * random.nextDouble();
        }
        return Arrays.copyOfRange(points, 2 * from, 2 * to);
    }

    @ParameterizedTest
    @CsvSource({"guided, false", "guided, true", "optimal, false", "kino-pax, false"})
    void aWorldThatGrewGivesThePlansOfOneBuiltAtOnce(String algorithm, boolean refine) {
        Problem grown = Yard.crossing(Yard.world().cloud(points(0, POINTS), 0.01));
        try (Planner seasoned = planner(algorithm, refine)) {
            for (int round = 0; round < 3; round++) {
                int count = POINTS + 2 * round;
                Query query =
                        Query.of(grown).withSeed(round).withMaxIterations(algorithm.equals("optimal") ? 1500 : 20_000);
                seasoned.plan(query.withProblem(
                                grown.withStart(new double[] {5, 0.5, 0, 0}).withMargin(0.05))
                        .withMaxIterations(300));
                seasoned.plan(query.withSeed(99).withMaxIterations(300));
                try (Planner fresh = planner(algorithm, refine)) {
                    Problem whole = Yard.crossing(Yard.world().cloud(points(0, count), 0.01));
                    assertThat(Yard.planOf(seasoned.plan(query)))
                            .isEqualTo(Yard.planOf(fresh.plan(query.withProblem(whole))));
                }
                grown = grown.withWorld(grown.world().toBuilder()
                        .cloud(points(count, count + 2), 0.01)
                        .build());
            }
        }
    }

    @Test
    void queriesThatAreCutShortAddUpToAPlan() {
        Problem problem = Yard.crossing(Yard.world().cloud(points(0, POINTS), 0.01))
                .withGoal(Goal.position(new double[] {0.5, 2}, 1));
        try (Planner planner = Yard.planner("guided").build()) {
            long cutShort = Stream.generate(() -> planner.plan(Query.of(problem).withTimeLimit(Duration.ZERO)))
                    .limit(1000)
                    .takeWhile(result -> !result.isSolved())
                    .count();
            assertThat(cutShort).isBetween(10L, 100L);
        }
    }

    @Test
    void aWorldThatGrewNamesEachObstacleAndLeavesTheOldOneAlone() {
        World first = Yard.world()
                .source(i -> "scan:" + i)
                .cloud(points(0, POINTS), 0.01)
                .build();
        World second = first.toBuilder()
                .sphere(new double[] {1, 1}, 0.5)
                .source(i -> "door")
                .sphere(new double[] {2, 1}, 0.25)
                .build();
        assertThat(first.obstacleCount()).isEqualTo(POINTS);
        assertThat(List.of(second.describe(6), second.describe(POINTS), second.describe(POINTS + 1)))
                .containsExactly("obstacle 7 (scan:6)", "obstacle 12001", "obstacle 12002 (door)");
        assertThat(second.obstacleRadius(POINTS + 1)).isEqualTo(0.25);
        assertThat(second.obstacleMin(6, 1)).isEqualTo(points(6, 7)[1]);
    }

    /** The iterations of optimal stay narrow while it is patient. */
    private static Planner planner(String algorithm, boolean refine) {
        PlannerBuilder builder = Yard.planner(algorithm).refine(refine);
        return (algorithm.equals("optimal") ? builder.set("patience", 1000) : builder).build();
    }
}
