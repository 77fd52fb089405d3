package io.github.kinopax.cli.internal;

import io.github.kinopax.io.internal.AtomicFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code kinopax completion}. */
@Command(name = "completion", description = "Print a completion script for bash and zsh.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompletionCommand implements Subcommand {
    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write it to a file instead.")
    @Nullable
    Path file;

    @Spec
    CommandSpec spec;

    @Override
    public int run(Context context) {
        String script = AutoComplete.bash(spec.root().name(), spec.root().commandLine());
        if (file == null) {
            context.terminal().out().println(script);
        } else {
            AtomicFile.write(file, script);
        }
        return ExitStatus.OK;
    }
}
