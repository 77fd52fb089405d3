package io.github.kinopax.cli.internal;

import io.github.kinopax.api.internal.Names;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** One line for a command line that cannot be read. */
final class UsageErrors {
    private UsageErrors() {}

    static String describe(ParameterException e) {
        CommandLine line = e.getCommandLine();
        CommandSpec spec = line.getCommandSpec();
        String help = "see " + spec.qualifiedName() + " --help";
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                String option = word.split("=", 2)[0];
                return "unknown option '" + option + "'; "
                        + Names.closest(option, spec.optionsMap().keySet())
                                .map(match -> "did you mean '" + match + "'?")
                                .orElse(help);
            }
            return line.getParent() == null
                    ? Names.unknown(
                            "command", word, List.copyOf(spec.subcommands().keySet()))
                    : "'" + word + "' is one argument too many; " + help;
        }
        String message = String.valueOf(e.getMessage());
        return Character.toLowerCase(message.charAt(0)) + message.substring(1) + "; " + help;
    }
}
