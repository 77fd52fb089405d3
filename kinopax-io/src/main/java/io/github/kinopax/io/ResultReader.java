package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.Node.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the plan, the reason and the warnings in a result document. */
final class ResultReader {
    private static final List<String> OUR_KEYS = List.of(
            "id",
            "format",
            "status",
            "reason",
            "warnings",
            "model",
            "parameters",
            "planner",
            "backend",
            "seed",
            "settings",
            "options",
            "dt",
            "duration",
            "cost",
            "refined",
            "stats",
            "states",
            "actions",
            "times",
            "result",
            "$schema");

    /** The lists that make up a plan. A slip in one of these keys would change what is read. */
    private static final List<String> PLAN_LISTS = List.of("states", "actions", "times", "result");

    private ResultReader() {}

    static StoredResult read(Node root, Dynamics dynamics) {
        if (root.find("robots") != null && root.find("states") == null && root.find("result") == null) {
            throw root.error("this is a problem, not a result; name a file that has 'states' and 'actions'");
        }
        Fields top = fields(root);
        TimedPlan plan = plan(top, dynamics).orElse(null);
        if (top.optional("format") == null) {
            // Another planner may mean anything by the same keys.
            return new StoredResult(plan, "", List.of());
        }
        Node reason = top.optional("reason");
        return new StoredResult(
                plan,
                reason == null ? "" : reason.text(),
                top.items("warnings").stream().map(Node::text).toList());
    }

    private static Optional<TimedPlan> plan(Fields top, Dynamics dynamics) {
        Fields plan = top;
        Node nested = top.optional("result");
        if (nested != null && top.optional("states") == null) {
            if (nested.shape() != Shape.MAP && nested.items().isEmpty()) {
                return Optional.empty();
            }
            plan = fields(nested.shape() == Shape.MAP ? nested : nested.items().get(0));
        }
        List<double[]> states = rows(plan.required("states"), dynamics.states());
        List<double[]> actions = rows(plan.required("actions"), dynamics.controls());
        if (states.isEmpty() && actions.isEmpty()) {
            return Optional.empty();
        }
        double dt = statedStep(plan, statedStep(top, dynamics.integration().dt()));
        List<Double> times = plan.items("times").isEmpty()
                ? List.of()
                : plan.required("times").numbers();
        if (!times.isEmpty() && times.size() != states.size()) {
            throw plan.required("times").expected("one instant for each of the " + states.size() + " states");
        }
        return Optional.of(plan.required(times.isEmpty() ? "actions" : "times")
                .locating(() -> Timing.of(dynamics, dt, times, states, actions)));
    }

    /** Our own results have known keys only. Other planners add theirs, which pass unless they look like a slip. */
    private static Fields fields(Node map) {
        List<String> known = new ArrayList<>(OUR_KEYS);
        if (map.find("format") == null) {
            for (Node.Entry entry : map.entries()) {
                String key = entry.key().text();
                Optional<String> meant =
                        Names.closest(key, entry.value().shape() == Shape.SCALAR ? List.of("dt") : PLAN_LISTS);
                boolean ours =
                        meant.isPresent() && (map.find(meant.get()) == null || key.equalsIgnoreCase(meant.get()));
                // Dynobench's 'start' is two slips away from 'states'.
                if (!ours || key.equalsIgnoreCase("start")) {
                    known.add(key);
                }
            }
        }
        return new Fields(map, "key", known);
    }

    private static List<double[]> rows(Node list, Space space) {
        List<String> names = space.names();
        List<double[]> rows = new ArrayList<>();
        for (Node row : list.items()) {
            rows.add(Numbers.finite("a row", row.numbers(names)));
        }
        return rows;
    }

    private static double statedStep(Fields fields, double otherwise) {
        Node dt = fields.optional("dt");
        return dt == null ? otherwise : dt.positive();
    }
}
