package io.github.kinopax.tests.kinopax;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Status;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.cpu.CpuBackend;
import io.github.kinopax.dynamics.Quadcopter;
import java.lang.management.ManagementFactory;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On one thread, the bytes that this thread allocates are all that the planner does. */
class MemoryTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Quadcopter model = new Quadcopter();
    private final Query unsolvable = Query.of(new Scenes(0, 100).walledOff(model));

    private PlannerBuilder builder() {
        return KinoPax.planner(model)
                .algorithm("kino-pax")
                .backend(CpuBackend.withLanes(1))
                .threads(1);
    }

    /** Returns what a query allocates between one look at its clock and the next. */
    private static long[] allocations(Planner planner, Query query, Consumer<PlanResult> check) {
        long[] totals = new long[1 << 18];
        int[] count = {0};
        check.accept(planner.plan(query.withCancellation(() -> {
            totals[count[0]++] = THREADS.getCurrentThreadAllocatedBytes();
            return false;
        })));
        return IntStream.range(1, count[0])
                .mapToLong(i -> totals[i] - totals[i - 1])
                .toArray();
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Test
    void anUnsolvableProblemFillsItsBudgetAtUnder100BytesANode() {
        try (Planner planner = builder()
                .preset("paper")
                .set("treeSize", 1000)
                .set("memoryMb", 8)
                .build()) {
            planner.plan(unsolvable.withMaxIterations(1));
            long before = liveBytes();
            PlanResult result = planner.plan(unsolvable);
            assertThat(result.status()).isEqualTo(Status.TREE_FULL);
            assertThat(liveBytes() - before)
                    .isLessThan(8L << 20)
                    .isLessThan(100 * result.stats().nodes());
        }
    }

    @Test
    void aFixedTreeSizeIsNeverExceeded() {
        try (Planner planner =
                builder().set("treeSize", 3000).set("growTree", false).build()) {
            PlanResult result = planner.plan(unsolvable);
            assertThat(result.status()).isEqualTo(Status.TREE_FULL);
            assertThat(result.stats().nodes()).isBetween(1500L, 3000L);
        }
    }

    @Test
    void theSearchLoopAllocatesNothing() {
        try (Planner planner = builder().set("maxBranching", 2).build()) {
            Query many = unsolvable.withMaxIterations(500);
            assertThat(planner.plan(many).stats().rollouts()).isGreaterThan(50_000);
            long[] bytes = allocations(
                    planner,
                    many,
                    result -> assertThat(result.stats().iterations()).isEqualTo(500));
            // Only the listener's ten reports a second and a few reviews remain, and an iteration looks a few times.
            int clean = 0;
            int longest = 0;
            for (long allocated : bytes) {
                clean = allocated == 0 ? clean + 1 : 0;
                longest = Math.max(longest, clean);
            }
            assertThat(longest).isGreaterThan(30);
        }
    }
}
