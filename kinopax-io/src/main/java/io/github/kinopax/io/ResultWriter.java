package io.github.kinopax.io;

import static java.util.stream.Collectors.joining;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.Documents;
import io.github.kinopax.io.internal.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lays out one result, a row to a line, so that JSON, YAML 1.1 and YAML 1.2 all read the same values from it. */
record ResultWriter(boolean json) {
    /** A word that needs no quotes, as YAML 1.1 takes it for nothing but text. */
    private static final Pattern PLAIN = Pattern.compile("(?i)(?!(y|n|yes|no|on|off|true|false|null)$)[a-z][\\w-]*");

    String write(PlanResult result, @Nullable Dynamics dynamics, Map<String, String> options) {
        Map<String, Object> fields = fields(result, dynamics, options);
        return (json ? Json.forFile(fields, 1) : yaml(fields)) + "\n";
    }

    static Map<String, Object> fields(PlanResult result, @Nullable Dynamics dynamics, Map<String, String> options) {
        Trajectory plan = result.trajectory().orElse(null);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", Documents.FORMAT);
        fields.put("status", result.status().name().toLowerCase(Locale.ROOT));
        result.reason().ifPresent(reason -> fields.put("reason", reason));
        if (!result.warnings().isEmpty()) {
            fields.put("warnings", result.warnings());
        }
        fields.put("model", result.origin().model());
        if (dynamics != null && !dynamics.parameters().values().isEmpty()) {
            fields.put("parameters", typed(dynamics.parameters().values()));
        }
        fields.put("planner", result.origin().planner());
        fields.put("backend", result.origin().backend());
        fields.put("seed", result.origin().seed());
        fields.put("settings", typed(result.origin().settings()));
        if (!options.isEmpty()) {
            fields.put("options", typed(new TreeMap<>(options)));
        }
        if (plan != null) {
            fields.put("dt", plan.dt());
        } else if (dynamics != null) {
            fields.put("dt", dynamics.integration().dt());
        }
        fields.put("duration", plan == null ? 0 : plan.duration());
        if (Double.isFinite(result.cost().orElse(Double.NaN))) {
            fields.put("cost", result.cost().orElseThrow());
        }
        fields.put("refined", result.refined());
        Map<String, Object> stats = new LinkedHashMap<>();
        stats.put("setup_ms", result.stats().setupMs());
        stats.put("planning_ms", result.stats().planningMs());
        stats.put("iterations", result.stats().iterations());
        stats.put("nodes", result.stats().nodes());
        stats.put("rollouts", result.stats().rollouts());
        fields.put("stats", stats);
        fields.put("states", plan == null ? List.of() : rows(plan.states()));
        fields.put("actions", plan == null ? List.of() : rows(plan.actions()));
        return fields;
    }

    private static List<List<Double>> rows(List<double[]> rows) {
        return rows.stream().map(row -> Arrays.stream(row).boxed().toList()).toList();
    }

    private static Map<String, Object> typed(Map<String, ?> values) {
        Map<String, Object> typed = new LinkedHashMap<>();
        values.forEach((name, value) -> typed.put(name, scalar(value.toString())));
        return typed;
    }

    /** Takes a number or a truth value for one, and anything else for text. */
    private static Object scalar(String value) {
        if (!Decimals.isDecimal(value) || !Double.isFinite(Decimals.parse(value))) {
            return value.equals("true") || value.equals("false") ? Boolean.valueOf(value) : value;
        }
        try {
            return Long.parseLong(value);
        } catch (NumberFormatException fraction) {
            return Decimals.parse(value);
        }
    }

    private static String yaml(Map<String, Object> fields) {
        return fields.entrySet().stream()
                .map(field -> field.getValue() instanceof List<?> rows && !rows.isEmpty()
                        ? rows.stream().map(row -> "\n  - " + flow(row)).collect(joining("", field.getKey() + ":", ""))
                        : flow(field))
                .collect(joining("\n"));
    }

    /** Returns a value in YAML's flow style, on one line. */
    private static String flow(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream().map(ResultWriter::flow).collect(joining(", ", "{", "}"));
        } else if (value instanceof Map.Entry<?, ?> field) {
            return flow(field.getKey()) + ": " + flow(field.getValue());
        } else if (value instanceof List<?> items) {
            return items.stream().map(ResultWriter::flow).collect(joining(", ", "[", "]"));
        } else if (value instanceof String text && !PLAIN.matcher(text).matches()) {
            return Json.forFile(text, 0);
        }
        return value instanceof Double number ? Decimals.write(number) : value.toString();
    }
}
