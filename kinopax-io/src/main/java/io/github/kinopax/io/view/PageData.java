package io.github.kinopax.io.view;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.io.internal.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that the page's scripts are told. */
final class PageData {
    private final Map<String, Object> fields = new TreeMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Projection projection;

    PageData(Dynamics dynamics, Problem problem) {
        Model model = Model.of(dynamics);
        World world = problem.world();
        double[] start = model.start(problem);
        Target goal = Goals.target(model, problem.goal());
        projection = new Projection(model, world);
        fields.put("model", model.name());
        fields.put("workspace", model.dimension() > 0);
        fields.put("axes", projection.rulers().stream().map(PageData::axis).toList());
        fields.put("bodies", projection.bodies().stream().map(this::body).toList());
        fields.put("obstacles", new ObstacleData(world, projection).fields());
        fields.put("margin", problem.margin());
        fields.put("start", drawn(List.of(start)));
        fields.put("goal", goal(goal, model));
        fields.put("states", states(model, world, start, goal));
        fields.put(
                "controls",
                model.controls().coordinates().stream()
                        .map(c -> coordinate(c, c.low(), c.high()))
                        .toList());
    }

    PageData heading(String title, String note) {
        fields.put("title", title);
        fields.put("note", note);
        return this;
    }

    void warn(List<String> sentences) {
        warnings.addAll(sentences);
    }

    void search(PlanResult result) {
        warn(result.warnings());
        fields.put(
                "search",
                Map.of(
                        "status", result.status().name().toLowerCase(Locale.ROOT),
                        "reason", result.reason().orElse(""),
                        "planner", result.origin().planner(),
                        "backend", result.origin().backend(),
                        "seed", Long.toString(result.origin().seed()),
                        "planningMs", result.stats().planningMs(),
                        "nodes", result.stats().nodes(),
                        "rollouts", result.stats().rollouts()));
        if (!result.tree().isEmpty()) {
            List<double[]> ends = result.tree().stream()
                    .flatMap(edge -> Stream.of(edge.from(), edge.to()))
                    .map(state ->
                            state.stream().mapToDouble(Double::doubleValue).toArray())
                    .toList();
            double[] iterations = result.tree().stream()
                    .mapToDouble(edge -> (double) edge.iteration())
                    .toArray();
            fields.put("tree", Map.of("ends", projection.points(ends), "iterations", iterations));
        }
    }

    void plan(Trajectory plan) {
        Map<String, Object> drawn = drawn(plan.states());
        drawn.putAll(Map.of(
                "dt",
                plan.dt(),
                "steps",
                plan.steps(),
                "states",
                flat(plan.states()),
                "actions",
                flat(plan.actions())));
        fields.put("plan", drawn);
    }

    String json() {
        fields.put("warnings", List.copyOf(warnings));
        return Json.forScript(fields);
    }

    private Map<String, Object> drawn(List<double[]> states) {
        return new TreeMap<>(Map.of("points", projection.points(states), "poses", projection.poses(states)));
    }

    /** A goal has a point if it names enough coordinates, a pose if it names all, and a radius around a position. */
    private Map<String, Object> goal(Target goal, Model model) {
        Map<String, Object> drawn = drawn(List.of(goal.state()));
        drawn.put("tolerance", goal.tolerance());
        if (!projection.places(goal.named())) {
            drawn.remove("points");
        }
        if (IntStream.range(0, goal.named().length).anyMatch(i -> !goal.named()[i])) {
            drawn.remove("poses");
        }
        if (model.positions().length > 0) {
            drawn.put("radius", projection.length(goal.tolerance() / (goal.ball() ? 1 : positionWeight(model))));
        }
        return drawn;
    }

    /** Returns the factor of the position in the model's distance, or ∞ if no one term spans it. */
    private static double positionWeight(Model model) {
        List<String> position = Arrays.stream(model.positions())
                .mapToObj(model.states().names()::get)
                .toList();
        return model.dynamics().metric().terms().stream()
                .filter(term -> term.coordinates().containsAll(position))
                .mapToDouble(Metric.Term::weight)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static List<Map<String, Object>> states(Model model, World world, double[] start, Target goal) {
        double[] low = model.space().low(world);
        double[] high = model.space().high(world);
        List<Map<String, Object>> states = new ArrayList<>();
        for (int i = 0; i < start.length; i++) {
            Map<String, Object> state = coordinate(model.states().get(i), low[i], high[i]);
            state.put("start", start[i]);
            if (goal.named()[i]) {
                state.put("goal", goal.state()[i]);
            }
            states.add(state);
        }
        return states;
    }

    private static Map<String, Object> coordinate(Coordinate coordinate, double low, double high) {
        boolean wraps = coordinate.kind() == Coordinate.Kind.ANGLE && high - low >= 2 * Math.PI;
        return new TreeMap<>(Map.of("name", coordinate.name(), "low", low, "high", high, "wraps", wraps));
    }

    private static Map<String, Object> axis(Projection.Ruler ruler) {
        return Map.of(
                "name",
                ruler.name(),
                "low",
                ruler.low(),
                "high",
                ruler.high(),
                "scale",
                ruler.scale(),
                "wraps",
                ruler.wraps());
    }

    private Map<String, Object> body(Body body) {
        return Map.of(
                "size",
                body.size().stream().map(projection::length).toList(),
                "radius",
                projection.length(body.radius()));
    }

    private static double[] flat(List<double[]> rows) {
        return rows.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
