package io.github.kinopax.cli.internal;

import picocli.CommandLine.Model.CommandSpec;

/** The options that end a search. */
final class LimitOptions {
    private LimitOptions() {}

    static void declare(CommandSpec spec) {
        spec.addOption(Arguments.given(double.class, "--time-limit")
                .paramLabel("SECONDS")
                .converters(new Amounts.NotNegative())
                .description("How long a search may take (default: 60).")
                .build());
        spec.addOption(Arguments.given(long.class, "--max-iterations")
                .paramLabel("N")
                .converters(new Amounts.Limit())
                .description("A limit that, unlike time, repeats exactly.")
                .build());
    }
}
