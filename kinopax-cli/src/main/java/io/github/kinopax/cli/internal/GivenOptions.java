package io.github.kinopax.cli.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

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
