package io.github.kinopax.cli.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.service.PlanOptions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What a result file must record to be run again, beyond what the planner knows of itself. */
final class GivenOptions {
    private static final List<String> RECORDED = List.of(
            "cost",
            "goal-tolerance",
            "keep-world",
            "margin",
            "max-iterations",
            "refine",
            "start-tolerance",
            "time-limit");

    private GivenOptions() {}

    /** Returns those of {@code plan}'s options that a command was given. */
    static PlanOptions plan(CommandSpec command) {
        ParseResult parsed = command.commandLine().getParseResult();
        PlanOptions options = PlanOptions.defaults();
        for (String name : PlanOptions.NAMES) {
            OptionSpec option = parsed.matchedOption(name);
            if (option != null) {
                Object value = option.getValue();
                options = options.with(name, value.toString());
            }
        }
        if (parsed.matchedOptionValue("no-refine", false)) {
            if (parsed.matchedOptionValue("refine", false)) {
                throw new InvalidInputException("--refine and --no-refine are both given; keep one");
            }
            options = options.with("refine", "false");
        }
        return options;
    }

    static Map<String, String> of(CommandSpec command) {
        Map<String, String> given = new TreeMap<>();
        for (String name : RECORDED) {
            OptionSpec option = command.commandLine().getParseResult().matchedOption(name);
            if (option != null) {
                Object value = option.getValue();
                given.put(name, value.toString());
            }
        }
        return given;
    }
}
