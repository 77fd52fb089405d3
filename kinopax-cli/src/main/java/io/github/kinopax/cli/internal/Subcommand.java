package io.github.kinopax.cli.internal;

/** One verb of the command, with its options filled in. */
interface Subcommand {
    /** Returns the {@link ExitStatus}. */
    int run(Context context);
}
