package io.github.kinopax.cli.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.cli.internal.report.Assignment;
import io.github.kinopax.core.PlannerBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The option {@code --sweep}: one setting, or the planner, backend or thread count, at several values. */
final class Sweep {
    static final String FORM = "NAME=VALUE,VALUE,...";

    private Sweep() {}

    /** Returns what to vary from row to row of one problem: nothing, once, if there is no sweep. */
    static List<Optional<Assignment>> variants(List<String> sweeps) {
        if (sweeps.size() > 1) {
            throw new InvalidInputException("--sweep is given more than once; sweep one setting at a time");
        }
        return sweeps.isEmpty()
                ? List.of(Optional.empty())
                : parse(sweeps.get(0)).stream().map(Optional::of).toList();
    }

    /** Values are separated by semicolons if there is one, so that a value may be a list itself. */
    private static List<Assignment> parse(String text) {
        Assignment all = Assignment.parse("--sweep", text, FORM);
        List<Assignment> values = Arrays.stream(all.value().split(all.value().contains(";") ? ";" : ",", -1))
                .filter(value -> !value.isBlank())
                .map(value -> new Assignment(all.name(), value.strip()))
                .distinct()
                .toList();
        if (values.isEmpty()) {
            throw new InvalidInputException("--sweep " + text + ": there is no value; write " + FORM);
        }
        return values;
    }

    static void apply(Assignment swept, PlannerBuilder builder) {
        switch (swept.name()) {
            case "planner" -> builder.algorithm(swept.value());
            case "backend" -> builder.backend(swept.value());
            case "device" -> builder.device(swept.value());
            case "threads" -> builder.threads(threads(swept));
            default -> builder.set(swept.name(), swept.value());
        }
    }

    private static int threads(Assignment swept) {
        try {
            return Integer.parseInt(swept.value());
        } catch (NumberFormatException e) {
            throw new InvalidInputException("--sweep " + swept + ": that is no count; give whole numbers", e);
        }
    }
}
