package io.github.kinopax.tests.guided;

import static io.github.kinopax.tests.guided.Situations.list;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Guide;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.dynamics.DoubleIntegrator;
import io.github.kinopax.tests.guided.Situations.Situation;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GuidedPlannerTest {
    private static final Problem WINDOW = Situations.window(1, 0);
    /** The wall leaves a crack that no search will find, so that nothing proves it hopeless. */
    private static final Problem SEALED =
            Situations.across(Situations.cube().box(list(0.5, 0, 0), list(0.5, 1 - 2e-6, 1)));

    private static PlannerBuilder puck() {
        return KinoPax.planner(new DoubleIntegrator()).backend("cpu");
    }

    @ParameterizedTest
    @MethodSource("io.github.kinopax.tests.guided.Situations#all")
    void itNeedsFewRolloutsAtAnyScaleAndWithAnyModel(Situation situation) {
        try (Planner planner = situation.planner().build()) {
            for (int seed = 101; seed <= 102; seed++) {
                PlanResult result = planner.plan(Query.of(situation.problem()).withSeed(seed));
                assertThat(result.status()).isEqualTo(Status.SOLVED);
                assertThat(result.stats().rollouts()).isLessThan(situation.rollouts());
                var checker = KinoPax.checker(situation.model()).build();
                assertThat(checker.check(
                                situation.problem(), result.trajectory().orElseThrow()))
                        .isEmpty();
            }
        }
    }

    @Test
    void itIsTheDefaultOnACpu() {
        try (Planner planner = puck().build()) {
            assertThat(planner.plan(Query.of(WINDOW)).origin().planner()).isEqualTo("guided");
        }
    }

    @Test
    void aPlanDependsNeitherOnThreadsNorOnEarlierQueries() {
        // This one stalls, so the guide is rebuilt and the search widens.
        Query query = Query.of(Situations.cloudWall(100));
        try (Planner fresh = puck().threads(1).build();
                Planner used = puck().threads(3).build()) {
            used.plan(Query.of(SEALED).withMaxIterations(1500));
            used.plan(Query.of(Situations.dust(10_000)));
            assertThat(used.plan(query).trajectory())
                    .isPresent()
                    .isEqualTo(fresh.plan(query).trajectory());
        }
    }

    @Test
    void aUsersGuideSteersInTheUsersCoordinates() {
        // A pillar that the guide has the robot pass on the far side, in a world that is not centred on 0.
        Problem problem = Situations.across(Situations.cube().box(list(0.45, 0.25, 0), list(0.55, 0.6, 1)));
        Guide roundTheBack = x -> {
            double px = x[0] + x[3];
            double py = x[1] + x[4];
            double toGoal = Math.hypot(Math.hypot(px - 0.9, py - 0.2), x[2] + x[5] - 0.2);
            boolean past = x[0] > 0.5 && x[0] + x[1] > 1.05;
            return (past ? toGoal : 1 + Math.hypot(Math.hypot(px - 0.6, py - 0.8), x[2] + x[5] - 0.2)) / 0.3;
        };
        try (Planner planner = puck().build()) {
            assertThat(farthestY(planner.plan(Query.of(problem)))).isLessThan(0.5);
            assertThat(farthestY(planner.plan(Query.of(problem).withGuide(roundTheBack))))
                    .isGreaterThan(0.5);
        }
    }

    private static double farthestY(PlanResult result) {
        return result.trajectory().orElseThrow().states().stream()
                .mapToDouble(state -> state[1])
                .max()
                .orElseThrow();
    }

    @Test
    void aWrongGuideLosesNoPlan() {
        Guide backwards = x -> 100 * x[0];
        try (Planner planner = puck().build()) {
            for (Guide guide : new Guide[] {backwards, x -> Double.NaN, x -> Double.POSITIVE_INFINITY, x -> 0}) {
                assertThat(planner.plan(Query.of(WINDOW).withGuide(guide)).status())
                        .isEqualTo(Status.SOLVED);
            }
        }
    }

    @Test
    void anUnsolvableProblemEndsAtItsLimits() {
        try (Planner planner = puck().set("memoryMb", 1).build()) {
            PlanResult limited = planner.plan(Query.of(SEALED).withMaxIterations(50));
            assertThat(limited.status()).isEqualTo(Status.TIMEOUT);
            assertThat(limited.stats().iterations()).isEqualTo(50);
            PlanResult full = planner.plan(Query.of(SEALED));
            assertThat(full.status()).isEqualTo(Status.TREE_FULL);
            assertThat(full.stats().nodes() * 9 * Float.BYTES).isLessThan(1 << 20);
        }
    }

    @Test
    void aQueryThatIsCancelledAnywhereLeavesThePlannerSound() {
        Query query = Query.of(Situations.cloudWall(30));
        try (Planner planner = puck().threads(1).build()) {
            AtomicInteger polls = new AtomicInteger();
            PlanResult whole = planner.plan(query.withCancellation(() -> polls.incrementAndGet() < 0));
            for (int allowed = 0; allowed < polls.get() / 2; allowed += polls.get() / 20) {
                AtomicInteger left = new AtomicInteger(allowed);
                assertThat(planner.plan(query.withCancellation(() -> left.getAndDecrement() <= 0))
                                .status())
                        .isEqualTo(Status.CANCELLED);
            }
            assertThat(planner.plan(query).trajectory()).isPresent().isEqualTo(whole.trajectory());
        }
    }

    @Test
    void aWorkspaceOfExtremeProportionsIsSearched() {
        World needle = World.between(list(-1e9, 0, 0), list(1e9, 1, 1)).build();
        Problem problem = Problem.of(needle, list(0, 0.5, 0.5, 0, 0, 0), Goal.position(list(9e8, 0.5, 0.5), 1e4));
        try (Planner planner = puck().build()) {
            assertThat(planner.plan(Query.of(problem).withMaxIterations(100))
                            .stats()
                            .nodes())
                    .isGreaterThan(1);
        }
    }
}
