package io.github.kinopax.cli.internal;

import picocli.CommandLine.Model.CommandSpec;

/** One verb of the command. */
interface Subcommand {
    /** Adds its description and its arguments, whose values it keeps as they are parsed. */
    void declare(CommandSpec spec);

    /** Returns the {@link ExitStatus}. */
    int run(Context context);
}
