package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import java.time.Duration;
import picocli.CommandLine.Model.CommandSpec;

/** The options that end a search. */
final class LimitOptions {
    /** Thirty years: as good as none, and far from overflowing a count of nanoseconds. */
    private static final double LONGEST_SECONDS = 1e9;

    double seconds = 60;
    long maxIterations = Long.MAX_VALUE;

    void declare(CommandSpec spec) {
        spec.addOption(Arguments.option(double.class, value -> seconds = value, "--time-limit")
                .paramLabel("SECONDS")
                .converters(new Amounts.NotNegative())
                .description("How long a search may take (default: 60).")
                .build());
        spec.addOption(Arguments.option(long.class, value -> maxIterations = value, "--max-iterations")
                .paramLabel("N")
                .converters(new Amounts.Limit())
                .description("A limit that, unlike time, repeats exactly.")
                .build());
    }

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
