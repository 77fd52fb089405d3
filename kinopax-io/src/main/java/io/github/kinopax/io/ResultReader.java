package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.Node.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Finds the plan in a result document. */
final class ResultReader {
    private static final List<String> OUR_KEYS = List.of(
            "format", "status", "model", "parameters", "planner", "backend", "seed", "settings", "options", "dt",
            "duration", "cost", "refined", "stats", "states", "actions", "times", "result", "$schema");

    /** The lists that make up a plan. A slip in one of these keys would change what is read. */
    private static final List<String> PLAN_LISTS = List.of("states", "actions", "times", "result");

    /** Dynobench writes six significant digits, so an instant is off by up to this share of the last one. */
    private static final double TIME_ROUNDING = 1e-5;

    private ResultReader() {}

    static Optional<Trajectory> read(Node root, Dynamics dynamics) {
        if (root.find("robots") != null && root.find("states") == null && root.find("result") == null) {
            throw root.error("this is a problem, not a result; name a file that has 'states' and 'actions'");
        }
        Fields top = fields(root);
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
        double dt = step(plan, statedStep(plan, statedStep(top, dynamics.integration().dt())), states.size());
        return Optional.of(plan.required("actions")
                .locating(() -> new Trajectory(dynamics.states(), dynamics.controls(), dt, states, actions)));
    }

    /** Our own results have known keys only. Other planners add theirs, which pass unless they look like a slip. */
    private static Fields fields(Node map) {
        List<String> known = new ArrayList<>(OUR_KEYS);
        if (map.find("format") == null) {
            for (Node.Entry entry : map.entries()) {
                String key = entry.key().text();
                Optional<String> meant =
                        Names.closest(key, entry.value().shape() == Shape.SCALAR ? List.of("dt") : PLAN_LISTS);
                boolean ours = meant.isPresent() && (map.find(meant.get()) == null || key.equalsIgnoreCase(meant.get()));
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

    private static double step(Fields plan, double expected, int states) {
        if (plan.items("times").isEmpty()) {
            return expected;
        }
        Node times = plan.required("times");
        if (times.items().size() != states) {
            throw times.expected("one instant for each of the " + states + " states");
        }
        return evenStep(Numbers.finite("the times", times.numbers()), expected)
                .orElseThrow(() -> times.error("'times' do not rise evenly; resample the plan at one fixed step"));
    }

    /** Returns the step between instants that rise evenly: the expected one, if they differ from it by rounding. */
    static OptionalDouble evenStep(double[] times, double expected) {
        int last = times.length - 1;
        if (fits(times, expected)) {
            return OptionalDouble.of(expected);
        }
        double mean = (times[last] - times[0]) / last;
        return mean > 0 && fits(times, mean) ? OptionalDouble.of(mean) : OptionalDouble.empty();
    }

    private static boolean fits(double[] times, double step) {
        double slack = TIME_ROUNDING * step * times.length;
        for (int k = 1; k < times.length; k++) {
            if (!(Math.abs(times[k] - times[0] - k * step) <= slack)) {
                return false;
            }
        }
        return true;
    }
}
