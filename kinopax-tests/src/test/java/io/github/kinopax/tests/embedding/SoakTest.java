package io.github.kinopax.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.Planner;
import io.github.kinopax.tests.devices.Needs;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Many queries of every kind on one planner. {@code -Dsoak.queries=10000} runs the long form. */
@Tag("slow")
class SoakTest {
    private static final int ROUNDS = 9;
    private static final int KINDS = 6;
    private static final int QUERIES_PER_ROUND =
            Math.max(Integer.getInteger("soak.queries", 600) / (ROUNDS + 1), KINDS);

    /** What a round may add to the heap: 128 bytes a query. */
    private static final long NOISE_BYTES = 128L * QUERIES_PER_ROUND;

    private final Random random = new Random(4);
    private final List<WeakReference<World>> worlds = new ArrayList<>();

    /** It outlives the worlds that are grown from it, and must not hold on to them. */
    private final World lastingMap = withClump(Yard.world(), random, 600).build();

    /** What the process holds. Its resident size is only reported, since the JVM's own heap and JIT move it. */
    private record Usage(long heapBytes, long directBytes, long residentKb, int threads) {
        static Usage now() throws IOException {
            System.gc();
            Path status = Path.of("/proc/self/status");
            List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
            return new Usage(
                    heapAfterCollection(),
                    ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                            .mapToLong(BufferPoolMXBean::getMemoryUsed)
                            .sum(),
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
    @CsvSource({
        "cpu, guided, false",
        "cpu, guided, true",
        "cpu, kino-pax, false",
        "cpu, optimal, false",
        "opencl, kino-pax, false"
    })
    void memoryAndThreadsStayFlat(String backend, String algorithm, boolean refine) throws IOException {
        if (backend.equals("opencl")) {
            Needs.openCl();
        }
        // A planner keeps its largest tree's memory, and a query grows its tree for as long as the cancel takes.
        try (Planner planner = Yard.planner(algorithm)
                .backend(backend)
                .refine(refine)
                .set("memoryMb", 1)
                .build()) {
            List<Usage> usages = new ArrayList<>();
            for (int round = 0; round <= ROUNDS; round++) {
                assertThat(ask(planner)).anyMatch(result -> result.isSolved() && result.refined() == refine);
                // Each part of a planner holds the world and the room of its last search, so every round ends in the
                // same
                // queries. Only one that has a plan reaches the optimiser, and the two trees keep two searches' room.
                planner.plan(Yard.query(Yard.crossing(withClump(Yard.world(), new Random(1), 20)))
                        .withMaxIterations(200));
                for (int last = 0; last < 2; last++) {
                    planner.plan(Yard.endless().withMaxIterations(refine && algorithm.equals("guided") ? 800 : 1));
                }
                usages.add(Usage.now());
            }
            System.out.println(algorithm + " on " + backend + ": " + usages.get(0) + " to " + usages.get(ROUNDS));
            assertThat(usualGrowth(usages, Usage::heapBytes))
                    .as("heap in %s", usages)
                    .isLessThan(NOISE_BYTES);
            assertThat(usualGrowth(usages, Usage::directBytes))
                    .as("buffers in %s", usages)
                    .isNotPositive();
            assertThat(usages.get(ROUNDS).threads).isLessThanOrEqualTo(usages.get(0).threads + 4);
            assertThat(worlds.stream().filter(world -> !world.refersTo(null)).count())
                    .as("worlds that are still reachable")
                    .isLessThanOrEqualTo(KINDS);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"kino-pax", "optimal"})
    void memoryAndThreadsStayFlatWhenTheOtherPlannersRefine(String algorithm) throws IOException {
        memoryAndThreadsStayFlat("cpu", algorithm, true);
    }

    /** Returns what two rounds in three reach. A leak adds to each, but a larger tree or a loaded class only to some. */
    private static long usualGrowth(List<Usage> usages, ToLongFunction<Usage> amount) {
        return IntStream.range(0, ROUNDS)
                .mapToLong(i -> amount.applyAsLong(usages.get(i + 1)) - amount.applyAsLong(usages.get(i)))
                .sorted()
                .toArray()[ROUNDS / 3];
    }

    /** Asks one round of queries, and returns the results of those that begin afresh. */
    private List<PlanResult> ask(Planner planner) {
        List<PlanResult> results = new ArrayList<>();
        worlds.removeIf(world -> world.refersTo(null));
        int iterations = planner.algorithm().equals("optimal") ? 200 : 3000;
        for (int i = 0; i < QUERIES_PER_ROUND; i += KINDS) {
            Query query =
                    inANewWorld(Yard.world(), i / KINDS % 2 == 0 ? 20 : 600).withMaxIterations(iterations);
            PlanResult first = planner.plan(query);
            results.add(first);
            planner.plan(query.withMaxIterations(2).withTreeSample(20));
            Query next = inANewWorld(query.problem().world().toBuilder(), 5).withMaxIterations(iterations);
            planner.planAsync(first.trajectory().map(next::withPreviousPlan).orElse(next))
                    .join();
            planner.plan(inANewWorld(lastingMap.toBuilder(), 5).withMaxIterations(2));
            planner.planAsync(Yard.endless()).cancel(true);
            Query other = inANewWorld(Yard.world(), 20);
            Query outside = other.withProblem(other.problem().withStart(List.of(-1.0, 0.0, 0.0, 0.0)));
            assertThatThrownBy(() -> planner.plan(outside)).isInstanceOf(InvalidInputException.class);
        }
        return results;
    }

    private Query inANewWorld(World.Builder base, int points) {
        Problem problem = Yard.crossing(withClump(base, random, points));
        worlds.add(new WeakReference<>(problem.world()));
        return Yard.query(problem).withSeed(random.nextLong());
    }

    /** Few points and many have different indexes. */
    private static World.Builder withClump(World.Builder base, Random random, int points) {
        return base.cloud(random.doubles(2L * points, 2, 3).toArray(), 0.02);
    }

    @Test
    void closingEndsEveryThread() throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Set<Thread> started;
        try (Planner planner = Yard.planner("kino-pax").build()) {
            planner.planAsync(inANewWorld(Yard.world(), 20)).join();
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
