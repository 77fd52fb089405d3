package io.github.kinopax.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.Planner;
import io.github.kinopax.tests.devices.Needs;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many queries of every kind on one planner. {@code -Dsoak.queries=10000} runs the long form. */
class SoakTest {
    private static final int QUERIES = Integer.getInteger("soak.queries", 200);
    private static final int KINDS = 5;
    private static final long KB = 1024;

    private final Random random = new Random(4);

    /** What the process holds. Its resident size is only reported, since the JVM's own heap and JIT move it. */
    private record Usage(long heapKb, long directKb, long residentKb, int threads) {
        static Usage now() throws IOException {
            System.gc();
            Path status = Path.of("/proc/self/status");
            List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
            return new Usage(
                    heapAfterCollection() / KB,
                    ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                                    .mapToLong(BufferPoolMXBean::getMemoryUsed)
                                    .sum()
                            / KB,
                    lines.stream()
                            .filter(line -> line.startsWith("VmRSS:"))
                            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                            .sum(),
                    ManagementFactory.getThreadMXBean().getThreadCount());
        }

        /** The heap's present use would include the garbage that the vector code's warm-up has made since. */
        private static long heapAfterCollection() {
            return ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getType() == MemoryType.HEAP)
                    .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                    .sum();
        }
    }

    @ParameterizedTest
    @CsvSource({"cpu, guided", "cpu, kino-pax", "opencl, kino-pax"})
    void memoryAndThreadsStayFlat(String backend, String algorithm) throws IOException {
        if (backend.equals("opencl")) {
            Needs.openCl();
        }
        // A planner keeps its largest tree's memory, and a query grows its tree for as long as the cancel takes.
        try (Planner planner =
                Yard.planner(algorithm).backend(backend).set("memoryMb", 1).build()) {
            ask(planner, QUERIES / 5);
            Usage before = Usage.now();
            ask(planner, QUERIES);
            Usage after = Usage.now();
            System.out.println(QUERIES + " queries, " + algorithm + " on " + backend + ": " + before + " to " + after);
            assertThat(after.heapKb).isLessThan(before.heapKb + 2 * KB);
            assertThat(after.directKb).isLessThan(before.directKb + KB);
            assertThat(after.threads).isLessThanOrEqualTo(before.threads + 4);
        }
    }

    private void ask(Planner planner, int queries) {
        for (int i = 0; i < queries; i += KINDS) {
            Query query = inANewWorld(i % 2 == 0 ? 20 : 600);
            Trajectory plan = Yard.planOf(planner.plan(query));
            planner.planAsync(inANewWorld(20).withPreviousPlan(plan)).join();
            planner.planAsync(Yard.endless()).cancel(true);
            planner.plan(query.withMaxIterations(2).withTreeSample(20));
            Query outside = query.withProblem(query.problem().withStart(List.of(-1.0, 0.0, 0.0, 0.0)));
            assertThatThrownBy(() -> planner.plan(outside)).isInstanceOf(InvalidInputException.class);
        }
    }

    /** A clump of points, in a few places or in many, so that both indexes are used. */
    private Query inANewWorld(int points) {
        double[] clump = random.doubles(2L * points, 2, 3).toArray();
        return Yard.query(Yard.crossing(Yard.world().cloud(clump, 0.02))).withSeed(random.nextLong());
    }

    @Test
    void closingEndsEveryThread() throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Set<Thread> started;
        try (Planner planner = Yard.planner("kino-pax").build()) {
            planner.planAsync(inANewWorld(20)).join();
            started = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread ->
                            !before.contains(thread) && thread.getName().startsWith("kinopax"))
                    .collect(Collectors.toSet());
        }
        assertThat(started).isNotEmpty();
        for (Thread thread : started) {
            thread.join(30_000);
            assertThat(thread.isAlive()).as(thread.getName()).isFalse();
        }
    }
}
