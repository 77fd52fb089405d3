package io.github.kinopax.cli.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A benchmark as JSON: a list with one entry for each series. */
public final class JsonReport {
    private JsonReport() {}

    public static String of(List<Series> results) {
        return results.stream().map(JsonReport::series).collect(joining(",\n", "[\n", "\n]\n"));
    }

    private static String series(Series series) {
        List<String> members = new ArrayList<>();
        members.add(text("problem", series.problem()));
        members.add(text("model", series.origin().model()));
        members.add(text("planner", series.origin().planner()));
        members.add(text("backend", series.origin().backend()));
        members.add(text("device", series.device()));
        members.add(member(
                "settings",
                object(series.origin().settings().entrySet().stream()
                        .map(setting -> text(setting.getKey(), setting.getValue()))
                        .toList())));
        series.swept()
                .ifPresent(swept -> members.add(member(
                        "sweep", object(List.of(text("name", swept.name()), text("value", swept.value()))))));
        members.add(member("setup_ms", number(series.trials().get(0).stats().setupMs())));
        members.add(member(
                "runs",
                series.trials().stream().map(JsonReport::trial).collect(joining(",\n      ", "[\n      ", "\n    ]"))));
        return "  {\n    " + String.join(",\n    ", members) + "\n  }";
    }

    private static String trial(Trial trial) {
        return object(List.of(
                member("seed", trial.seed()),
                member("solved", trial.solved()),
                text("status", Text.of(trial.status())),
                member("planning_ms", number(trial.planningMs())),
                member("duration", number(trial.duration())),
                member("cost", number(trial.cost())),
                member("iterations", trial.stats().iterations()),
                member("nodes", trial.stats().nodes()),
                member("rollouts", trial.stats().rollouts()),
                member(
                        "progress",
                        trial.improvements().stream()
                                .map(step -> object(List.of(
                                        member("planning_ms", number(step.planningMs())),
                                        member("cost", number(step.cost())))))
                                .collect(joining(", ", "[", "]")))));
    }

    private static String object(List<String> members) {
        return "{" + String.join(", ", members) + "}";
    }

    private static String member(String key, Object json) {
        return quoted(key) + ": " + json;
    }

    private static String text(String key, String value) {
        return member(key, quoted(value));
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "null";
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else if (Character.isISOControl(c)) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
