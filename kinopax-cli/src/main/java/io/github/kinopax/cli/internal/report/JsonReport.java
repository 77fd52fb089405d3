package io.github.kinopax.cli.internal.report;

import io.github.kinopax.io.internal.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A benchmark as JSON: a list with one entry for each series, and a line for each run. */
public final class JsonReport {
    private JsonReport() {}

    public static String of(List<Series> results) {
        return Json.forFile(results.stream().map(JsonReport::series).toList(), 2) + "\n";
    }

    private static Map<String, Object> series(Series series) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("problem", series.problem());
        fields.put("model", series.origin().model());
        fields.put("planner", series.origin().planner());
        fields.put("backend", series.origin().backend());
        fields.put("device", series.device());
        fields.put("settings", series.origin().settings());
        series.swept().ifPresent(swept -> fields.put("sweep", Map.of("name", swept.name(), "value", swept.value())));
        fields.put("setup_ms", series.trials().get(0).stats().setupMs());
        fields.put("runs", series.trials().stream().map(JsonReport::trial).toList());
        return fields;
    }

    private static Map<String, Object> trial(Trial trial) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("seed", trial.seed());
        fields.put("solved", trial.solved());
        fields.put("status", Text.of(trial.status()));
        trial.reason().ifPresent(reason -> fields.put("reason", reason));
        if (!trial.warnings().isEmpty()) {
            fields.put("warnings", trial.warnings());
        }
        fields.put("planning_ms", trial.planningMs());
        fields.put("duration", trial.duration());
        fields.put("cost", trial.cost());
        fields.put("iterations", trial.stats().iterations());
        fields.put("nodes", trial.stats().nodes());
        fields.put("rollouts", trial.stats().rollouts());
        trial.allocatedBytes().ifPresent(bytes -> fields.put("allocated_bytes", bytes));
        fields.put(
                "progress", trial.improvements().stream().map(JsonReport::step).toList());
        return fields;
    }

    private static Map<String, Double> step(Trial.Improvement step) {
        return Map.of("planning_ms", step.planningMs(), "cost", step.cost());
    }
}
