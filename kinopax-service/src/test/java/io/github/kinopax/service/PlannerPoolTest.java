package io.github.kinopax.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class PlannerPoolTest {
    private static final Dynamics POINT = KinoPax.model("double_integrator");
    static final Problem OPEN = Problem.of(
            World.between(new double[3], new double[] {1, 1, 1}).build(),
            new double[] {0.2, 0.2, 0.2, 0, 0, 0},
            Goal.position(List.of(0.8, 0.8, 0.8), 0.1));

    private final CountDownLatch holding = new CountDownLatch(1);
    private final CompletableFuture<Boolean> letGo = new CompletableFuture<>();

    /** Returns a pool whose one planner stays in a query until it is let go. */
    private PlannerPool held(int queue, Duration longestWait) throws InterruptedException {
        PlannerPool pool = new PlannerPool(KinoPax.planner(POINT).threads(1), 1, queue, longestWait);
        new Thread(() -> pool.plan(Query.of(OPEN).withCancellation(() -> {
                    holding.countDown();
                    return letGo.join();
                })))
                .start();
        holding.await();
        return pool;
    }

    @Test
    void waitingQueriesAreServedInTurnAndOneMoreIsRefused() throws Exception {
        List<Integer> order = Collections.synchronizedList(new ArrayList<>());
        List<Thread> callers = new ArrayList<>();
        try (PlannerPool pool = held(4, Duration.ofHours(1))) {
            for (int i = 0; i < 4; i++) {
                int turn = i;
                CountDownLatch queued = new CountDownLatch(1);
                // A query's cancellation is asked for while it waits, and again while it runs.
                callers.add(new Thread(() -> pool.plan(Query.of(OPEN).withCancellation(() -> {
                    queued.countDown();
                    if (!Thread.holdsLock(pool) && !order.contains(turn)) {
                        order.add(turn);
                    }
                    return false;
                }))));
                callers.get(i).start();
                queued.await();
            }
            try {
                assertThatThrownBy(() -> pool.plan(Query.of(OPEN)))
                        .isInstanceOf(BusyException.class)
                        .hasMessageContaining("full");
            } finally {
                letGo.complete(false);
            }
            for (Thread caller : callers) {
                caller.join();
            }
        }
        assertThat(order).containsExactly(0, 1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource({"PT0.02S, false", "PT1H, true"})
    void aWaitEndsAtItsLimitOrByCancellation(Duration longestWait, boolean cancelled) throws Exception {
        try (PlannerPool pool = held(1, longestWait)) {
            try {
                assertThatThrownBy(() -> pool.plan(Query.of(OPEN).withCancellation(() -> cancelled)))
                        .isInstanceOf(BusyException.class)
                        .hasMessageContaining("in time");
            } finally {
                letGo.complete(false);
            }
        }
    }

    @Test
    void aRefusedQueryGivesItsPlannerBack() {
        PlannerPool pool = new PlannerPool(KinoPax.planner(POINT), 1, 0);
        assertThatThrownBy(() -> pool.plan(Query.of(OPEN.withStart(new double[2]))))
                .isInstanceOf(InvalidInputException.class);
        assertThat(pool.plan(Query.of(OPEN)).isSolved()).isTrue();
        pool.close();
        assertThatThrownBy(() -> pool.plan(Query.of(OPEN))).isInstanceOf(BusyException.class);
    }
}
