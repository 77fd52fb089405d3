package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options that end a search. */
final class LimitOptions {
    /** Thirty years: as good as none, and far from overflowing a count of nanoseconds. */
    private static final double LONGEST_SECONDS = 1e9;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            converter = Amounts.NotNegative.class,
            description = "How long a search may take (default: 60).")
    double seconds = 60;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            converter = Amounts.Limit.class,
            description = "A limit that, unlike time, repeats exactly.")
    long maxIterations = Long.MAX_VALUE;

    Query query(Problem problem, Interruption interruption) {
        return Query.of(problem)
                .withTimeLimit(duration(seconds))
                .withMaxIterations(maxIterations)
                .withCancellation(interruption::isRequested);
    }

    static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(Math.min(seconds, LONGEST_SECONDS) * 1e9));
    }
}
