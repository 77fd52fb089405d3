package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Origin;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.Documents;
import io.github.kinopax.io.internal.Messages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lays out one result, a row to a line, so that JSON, YAML 1.1 and YAML 1.2 all read the same values from it. */
final class ResultWriter {
    /** Words that YAML 1.1 takes for something other than text. */
    private static final List<String> RESERVED = List.of("y", "n", "yes", "no", "on", "off", "true", "false", "null");

    private final boolean json;
    private final StringJoiner entries;

    ResultWriter(boolean json) {
        this.json = json;
        this.entries = json ? new StringJoiner(",\n  ", "{\n  ", "\n}\n") : new StringJoiner("\n", "", "\n");
    }

    String write(PlanResult result, @Nullable Dynamics dynamics, Map<String, String> options) {
        Trajectory plan = result.trajectory().orElse(null);
        put("format", Integer.toString(Documents.FORMAT));
        put("status", text(result.status().name().toLowerCase(Locale.ROOT)));
        putOrigin(result.origin(), dynamics, options);
        if (plan != null) {
            put("dt", Decimals.write(plan.dt()));
        } else if (dynamics != null) {
            put("dt", Decimals.write(dynamics.integration().dt()));
        }
        put("duration", Decimals.write(plan == null ? 0 : plan.duration()));
        if (Double.isFinite(result.cost().orElse(Double.NaN))) {
            put("cost", Decimals.write(result.cost().orElseThrow()));
        }
        put("refined", Boolean.toString(result.refined()));
        putStats(result.stats());
        putRows("states", plan == null ? List.of() : plan.states());
        putRows("actions", plan == null ? List.of() : plan.actions());
        return entries.toString();
    }

    private void putOrigin(Origin origin, @Nullable Dynamics dynamics, Map<String, String> options) {
        put("model", text(origin.model()));
        if (dynamics != null && !dynamics.parameters().values().isEmpty()) {
            Map<String, String> parameters = new LinkedHashMap<>();
            for (Map.Entry<String, Double> parameter :
                    dynamics.parameters().values().entrySet()) {
                parameters.put(parameter.getKey(), Decimals.write(parameter.getValue()));
            }
            putMap("parameters", parameters);
        }
        put("planner", text(origin.planner()));
        put("backend", text(origin.backend()));
        put("seed", Long.toString(origin.seed()));
        putMap("settings", origin.settings());
        if (!options.isEmpty()) {
            putMap("options", new TreeMap<>(options));
        }
    }

    private void putStats(Stats stats) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("setup_ms", Decimals.write(stats.setupMs()));
        values.put("planning_ms", Decimals.write(stats.planningMs()));
        values.put("iterations", Long.toString(stats.iterations()));
        values.put("nodes", Long.toString(stats.nodes()));
        values.put("rollouts", Long.toString(stats.rollouts()));
        putMap("stats", values);
    }

    private void put(String key, String value) {
        entries.add(text(key) + (value.startsWith("\n") ? ":" : ": ") + value);
    }

    private void putMap(String key, Map<String, String> values) {
        StringJoiner map = new StringJoiner(", ", "{", "}");
        for (Map.Entry<String, String> entry : values.entrySet()) {
            map.add(text(entry.getKey()) + ": " + scalar(entry.getValue()));
        }
        put(key, map.toString());
    }

    private void putRows(String key, List<double[]> rows) {
        StringJoiner lines =
                json ? new StringJoiner(",\n    ", "[\n    ", "\n  ]") : new StringJoiner("\n  - ", "\n  - ", "");
        lines.setEmptyValue("[]");
        for (double[] row : rows) {
            lines.add("[" + TrajectoryText.join(row, ", ") + "]");
        }
        put(key, lines.toString());
    }

    /** Writes a number or a truth value as one, and anything else as text. */
    private String scalar(String value) {
        if (value.equals("true") || value.equals("false")) {
            return value;
        }
        if (!Decimals.isDecimal(value) || !Double.isFinite(Decimals.parse(value))) {
            return text(value);
        }
        try {
            return Long.toString(Long.parseLong(value));
        } catch (NumberFormatException fraction) {
            return Decimals.write(Decimals.parse(value));
        }
    }

    private String text(String text) {
        if (!json && isPlainWord(text)) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean pair = Character.isSupplementaryCodePoint(text.codePointAt(i));
            if (pair) {
                quoted.append(c).append(text.charAt(++i));
            } else if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else {
                quoted.append((c >= ' ' && c <= '~') || Character.isLetter(c) ? c : Messages.escape(c));
            }
        }
        return quoted.append('"').toString();
    }

    private static boolean isPlainWord(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            if (!letter && (i == 0 || "0123456789_-".indexOf(c) < 0)) {
                return false;
            }
        }
        return !text.isEmpty() && !RESERVED.contains(text.toLowerCase(Locale.ROOT));
    }
}
