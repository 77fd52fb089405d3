package io.github.kinopax.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class LifecycleTest {
    private static final Query EASY = Yard.query(Yard.crossing(Yard.world()));

    private final Planner planner = Yard.planner("guided").build();

    static List<String> algorithms() {
        return KinoPax.algorithms().stream()
                .filter(name -> !name.equals("auto"))
                .toList();
    }

    @AfterEach
    void close() {
        planner.close();
    }

    /** Starts an endless query, and returns once its search is under way. */
    private CompletableFuture<PlanResult> startEndless() throws InterruptedException {
        CountDownLatch polls = new CountDownLatch(10);
        CompletableFuture<PlanResult> future = planner.planAsync(Yard.endless().withCancellation(() -> {
            polls.countDown();
            return false;
        }));
        polls.await();
        return future;
    }

    private static PlanListener onPlan(BiConsumer<Trajectory, Double> action) {
        return new PlanListener() {
            @Override
            public void improved(Trajectory plan, double cost, Stats stats) {
                action.accept(plan, cost);
            }
        };
    }

    @Test
    void aFutureHoldsThePlanThatWaitingWouldGive() {
        assertThat(Yard.planOf(planner.planAsync(EASY).join())).isEqualTo(Yard.planOf(planner.plan(EASY)));
    }

    @Test
    void aFuturesCallbackMayPlanAgain() {
        CompletableFuture<PlanResult> second = planner.planAsync(EASY)
                .thenApply(first -> planner.planAsync(EASY).join());
        assertThat(second.join().isSolved()).isTrue();
    }

    @Test
    void cancellingAFutureFreesThePlannerAtOnce() throws InterruptedException {
        Trajectory undisturbed = Yard.planOf(planner.plan(EASY));
        for (int i = 0; i < 10; i++) {
            assertThat((i % 2 == 0 ? startEndless() : planner.planAsync(Yard.endless())).cancel(false))
                    .isTrue();
            assertThat(Yard.planOf(planner.plan(EASY))).isEqualTo(undisturbed);
        }
    }

    @Test
    void aSecondQueryIsRefusedAndLeavesTheFirstAlone() throws InterruptedException {
        CompletableFuture<PlanResult> first = startEndless();
        assertThatThrownBy(() -> planner.plan(EASY))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("busy with a query on the thread 'kinopax-planner'");
        assertThatThrownBy(() -> planner.planAsync(EASY).join()).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(planner::warmUp).isInstanceOf(IllegalStateException.class);
        assertThat(first).isNotDone();
    }

    @Test
    void closingCancelsAQueryAndRefusesTheNext() throws InterruptedException {
        CompletableFuture<PlanResult> running = startEndless();
        planner.close();
        assertThat(running.join().status()).isEqualTo(Status.CANCELLED);
        assertThatThrownBy(() -> planner.plan(EASY))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("this planner is closed; build a new one");
    }

    @Test
    void aListenerMayCloseItsPlannerButNotQueryIt() {
        assertThatThrownBy(() -> planner.plan(EASY.withListener(onPlan((plan, cost) -> planner.plan(EASY)))))
                .hasMessageContaining("busy");
        assertThat(planner.plan(EASY.withListener(onPlan((plan, cost) -> planner.close())))
                        .isSolved())
                .isTrue();
        assertThatThrownBy(() -> planner.plan(EASY)).hasMessageContaining("closed");
    }

    @Test
    void aListenerHearsOfThePlanThatIsReturned() {
        List<Object> heard = new ArrayList<>();
        PlanResult result = planner.plan(EASY.withListener(onPlan((plan, cost) -> heard.addAll(List.of(plan, cost)))));
        assertThat(heard).endsWith(Yard.planOf(result), result.cost().orElseThrow());
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Thread caller = Thread.currentThread();
        PlanResult result = planner.plan(Yard.endless().withListener(new PlanListener() {
            @Override
            public void progressed(Stats stats) {
                caller.interrupt();
            }
        }));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(Status.CANCELLED);
    }

    @Test
    void theSoonerOfDeadlineAndTimeLimitEndsAQuery() {
        for (Query query : List.of(
                Yard.endless().withDeadline(Instant.now().plusMillis(20)),
                Yard.endless().withDeadline(Instant.MIN),
                Yard.endless().withDeadline(Instant.MAX).withTimeLimit(Duration.ofMillis(20)))) {
            assertThat(planner.plan(query).status()).isEqualTo(Status.TIMEOUT);
        }
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void aCancelAtAnyMomentLeavesNothingBehind(String algorithm) {
        Query query =
                EASY.withMaxIterations(algorithm.equals("optimal") ? 30 : 3000).withTreeSample(10);
        try (Planner refining = Yard.planner(algorithm).refine(true).build()) {
            PlanResult undisturbed = refining.plan(query);
            assertThat(undisturbed.refined()).isTrue();
            Set<Status> endings = EnumSet.noneOf(Status.class);
            for (int polls = 0; ; polls += 1 + polls / 4) {
                AtomicInteger left = new AtomicInteger(polls);
                List<Trajectory> heard = new ArrayList<>();
                PlanResult result = refining.plan(query.withCancellation(() -> left.getAndDecrement() <= 0)
                        .withListener(onPlan((plan, cost) -> heard.add(plan))));
                if (left.get() >= 0) {
                    assertThat(result.trajectory()).isEqualTo(undisturbed.trajectory());
                    assertThat(result.tree()).isEqualTo(undisturbed.tree());
                    break;
                }
                assertThat(result.status())
                        .as("after %d polls and %d plans", polls, heard.size())
                        .isEqualTo(heard.isEmpty() ? Status.CANCELLED : Status.SOLVED);
                if (result.isSolved()) {
                    assertThat(heard).endsWith(Yard.planOf(result));
                    assertThat(Yard.CHECKER.check(query.problem(), Yard.planOf(result)))
                            .isEmpty();
                }
                endings.add(result.status());
            }
            assertThat(endings).as("cancels before and after the first plan").contains(Status.CANCELLED, Status.SOLVED);
        }
    }

    @Test
    void plannersOnSeparateThreadsAreIndependent() {
        try (Planner other = Yard.planner("guided").build()) {
            for (int seed = 1; seed <= 5; seed++) {
                CompletableFuture<PlanResult> here = planner.planAsync(EASY.withSeed(seed));
                CompletableFuture<PlanResult> there = other.planAsync(EASY.withSeed(seed));
                assertThat(Yard.planOf(here.join())).isEqualTo(Yard.planOf(there.join()));
            }
        }
    }

    @Test
    void aStartOrAGoalThatCannotBeIsRefusedWithItsRemedy() {
        Problem blocked = Yard.crossing(Yard.world().source(i -> "posts.csv:7").sphere(List.of(0.5, 2.0), 0.2));
        assertThatThrownBy(() -> planner.planAsync(Query.of(blocked)).join())
                .cause()
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        e -> assertThat(e.subject()).isEqualTo(InvalidInputException.Subject.START))
                .hasMessage("start (0.5, 2) is inside obstacle 1 (posts.csv:7); move it to where the robot is clear");
        assertThatThrownBy(() -> planner.plan(Query.of(EASY.problem().withGoal(Goal.position(List.of(7.0, 2.0), 0.9)))))
                .hasMessage(
                        "the goal is outside the workspace: x is 7, not within 0 to 6; move it, or raise its radius");
        assertThat(planner.plan(Yard.query(EASY.problem().withGoal(Goal.position(List.of(7.0, 2.0), 1.5))))
                        .isSolved())
                .isTrue();
    }
}
