package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Query;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.Consumer;

/** Plans throw-away queries until the JIT compiler has little left to do. */
final class WarmUp {
    /** The compiler's work is judged over windows this long, and no query of the warm-up takes longer. */
    private static final Duration WINDOW = Duration.ofMillis(300);
    /** The JVM counts a compilation only once it ends, so one idle window proves nothing. */
    private static final int IDLE_WINDOWS = 3;

    private static final long IDLE_COMPILER_MS = 15;

    private WarmUp() {}

    /** Uses the seeds 0, −1, −2 and so on, which no timed run has. */
    static void run(Runnable warmBackend, Query query, Duration longest, Consumer<Query> plan) {
        if (longest.isZero()) {
            return;
        }
        warmBackend.run();
        Query brief = query.timeLimit().compareTo(WINDOW) < 0 ? query : query.withTimeLimit(WINDOW);
        long began = System.nanoTime();
        long seed = 0;
        int idle = 0;
        while (idle < IDLE_WINDOWS && within(began, longest, query)) {
            long windowBegan = System.nanoTime();
            long compiledBefore = compilerMs();
            do {
                plan.accept(brief.withSeed(seed--));
            } while (within(windowBegan, WINDOW, query) && within(began, longest, query));
            idle = compilerMs() - compiledBefore <= IDLE_COMPILER_MS ? idle + 1 : 0;
        }
    }

    private static boolean within(long began, Duration span, Query query) {
        return System.nanoTime() - began < span.toNanos() && !query.cancelled().getAsBoolean();
    }

    private static long compilerMs() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }
}
