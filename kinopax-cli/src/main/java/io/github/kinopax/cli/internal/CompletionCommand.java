package io.github.kinopax.cli.internal;

import io.github.kinopax.io.internal.AtomicFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;

/** {@code kinopax completion}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompletionCommand implements Subcommand {
    @Nullable
    Path file;

    private CommandSpec spec;

    @Override
    public void declare(CommandSpec spec) {
        this.spec = spec;
        spec.usageMessage().description("Print a completion script for bash and zsh.");
        spec.addOption(Arguments.option(Path.class, value -> file = value, "-o", "--out")
                .paramLabel("FILE")
                .description("Write it to a file instead.")
                .build());
    }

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
