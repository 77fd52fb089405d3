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

    private static long bytesOf(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    @Test
    void anUnsolvableProblemFillsItsBudgetAtUnder100BytesANode() {
        try (Planner planner = builder()
                .preset("paper")
                .set("treeSize", 1000)
                .set("memoryMb", 8)
                .build()) {
            planner.plan(unsolvable.withMaxIterations(1));
            PlanResult[] result = new PlanResult[1];
            long bytes = bytesOf(() -> result[0] = planner.plan(unsolvable));
            assertThat(result[0].status()).isEqualTo(Status.TREE_FULL);
            assertThat(bytes)
                    .isLessThan(8L << 20)
                    .isLessThan(100 * result[0].stats().nodes());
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
            long once = bytesOf(() -> planner.plan(unsolvable.withMaxIterations(1)));
            // Less than one object in two iterations; only the listener's ten reports a second remain.
            assertThat(bytesOf(() -> planner.plan(many)) - once).isLessThan(8 * 500);
        }
    }
}
