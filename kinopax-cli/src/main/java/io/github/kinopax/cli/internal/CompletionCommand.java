package io.github.kinopax.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code kinopax completion}. */
@Command(name = "completion", description = "Print a completion script for bash and zsh.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompletionCommand implements Subcommand {
    @Spec
    CommandSpec spec;

    @Override
    public int run(Context context) {
        context.terminal()
                .out()
                .print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        context.terminal().out().flush();
        return ExitStatus.OK;
    }
}
