package io.github.kinopax.io.view;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.space.Distances;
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
import org.jspecify.annotations.Nullable;

/** All that the page's scripts are told. They get null for an end or a bound that is infinite. */
final class PageData {
    private static final List<Double> ANY = List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final Map<String, Object> fields = new TreeMap<>();
    private final Projection projection;
    private final World world;

    /** The names of the terms that a goal uses, with their places among the model's. */
    private final Map<String, Integer> terms = new TreeMap<>();

    private final Graph termValues;

    PageData(
            Dynamics dynamics,
            Problem problem,
            List<String> warnings,
            @Nullable PlanResult result,
            @Nullable Trajectory plan) {
        this(dynamics, problem, warnings, result, plan, null);
    }

    /** Unless given a frame, it lays out one that holds all that it shows. */
    PageData(
            Dynamics dynamics,
            Problem problem,
            List<String> warnings,
            @Nullable PlanResult result,
            @Nullable Trajectory plan,
            @Nullable Projection frame) {
        Model model = Model.of(dynamics);
        world = problem.world();
        double[] start = model.start(problem);
        List<Target> goals = Goals.targets(model, problem);
        List<double[]> tree = result == null ? List.of() : ends(result.tree());
        List<double[]> shown = new ArrayList<>(tree);

        shown.addAll(plan == null ? List.of() : plan.states());
        projection = frame == null ? frame(model, problem, shown) : frame;
        termValues = usedTerms(model, goals);
        fields.put("model", model.name());
        fields.put("workspace", model.dimension() > 0);
        fields.put("axes", projection.rulers().stream().map(PageData::axis).toList());
        fields.put("bodies", projection.bodies().stream().map(this::body).toList());

        fields.put("margin", problem.margin());
        fields.put("start", drawn(List.of(start)));
        fields.put(
                "goals",
                goals.stream()
                        .map(goal -> goal(reached(goal, model, plan), model))
                        .toList());
        fields.put(
                "waypoints",
                Goals.waypoints(model, problem).stream()
                        .map(ball -> goal(ball, model))
                        .toList());
        fields.put("states", states(model, world, start, goals));
        fields.put("terms", terms(start, goals));
        fields.put(
                "controls",
                model.controls().coordinates().stream()
                        .map(c -> coordinate(c, c.low(), c.high()))
                        .toList());
        Set<String> distinct = new LinkedHashSet<>(warnings);
        if (result != null) {
            distinct.addAll(result.warnings());
            search(result, tree);
        }
        if (plan != null) {
            plan(plan);
        }
        fields.put("warnings", List.copyOf(distinct));
    }

    /** Lays out a scene that holds a problem's start and goals, and more states. */
    static Projection frame(Model model, Problem problem, List<double[]> more) {
        List<double[]> shown = new ArrayList<>(more);
        shown.add(model.start(problem));
        Goals.targets(model, problem).forEach(goal -> shown.add(goal.state()));
        return new Projection(model, problem.world(), shown);
    }

    private static List<double[]> ends(List<TreeEdge> edges) {
        return edges.stream()
                .flatMap(edge -> Stream.of(edge.from(), edge.to()))
                .map(state -> state.stream().mapToDouble(Double::doubleValue).toArray())
                .toList();
    }

    /** Fills {@link #terms}, and returns their values as functions of the state. */
    private Graph usedTerms(Model model, List<Target> goals) {
        Variables x = Variables.of(model.states());
        List<Expr> values = new ArrayList<>();
        List<Map.Entry<String, Expr>> all = List.copyOf(model.terms(x).entrySet());
        for (int k = 0; k < all.size(); k++) {
            int index = k;
            if (goals.stream().anyMatch(goal -> !termRange(goal, index).equals(ANY))) {
                terms.put(all.get(k).getKey(), k);
                values.add(all.get(k).getValue());
            }
        }
        return new Graph(x.values(), values);
    }

    PageData heading(String title, String note) {
        return with("title", title).with("note", note);
    }

    PageData withObstacles() {
        return with("obstacles", new ObstacleData(world, projection).fields());
    }

    PageData with(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    private void search(PlanResult result, List<double[]> ends) {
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
            double[] iterations = result.tree().stream()
                    .mapToDouble(edge -> (double) edge.iteration())
                    .toArray();
            fields.put("tree", Map.of("ends", projection.points(ends), "iterations", iterations));
        }
    }

    private void plan(Trajectory plan) {
        Map<String, Object> drawn = drawn(plan.states());
        drawn.putAll(Map.of(
                "dt",
                plan.dt(),
                "steps",
                plan.steps(),
                "states",
                flat(plan.states()),
                "actions",
                flat(plan.actions()),
                "terms",
                flat(plan.states().stream().map(termValues::evaluate).toList())));
        fields.put("plan", drawn);
    }

    String json() {
        return Json.forScript(fields);
    }

    private Map<String, Object> drawn(List<double[]> states) {
        return new TreeMap<>(Map.of("points", projection.points(states), "poses", projection.poses(states)));
    }

    /** A goal on terms may name no place. It is then drawn where a plan ends in it. */
    private Target reached(Target goal, Model model, @Nullable Trajectory plan) {
        if (plan == null || !goal.usesTerms() || projection.places(goal.named())) {
            return goal;
        }
        double[] end = plan.states().get(plan.steps());
        return new Distances(model.dynamics()).to(goal, end) <= goal.tolerance()
                ? Target.at(end).withTolerance(goal.tolerance())
                : goal;
    }

    /** A goal has boxes and a point if it names enough coordinates, a pose if it fixes all, and a radius in a workspace. */
    private Map<String, Object> goal(Target goal, Model model) {
        double[] state = projection.within(goal);
        Map<String, Object> drawn = drawn(List.of(state));
        drawn.put("tolerance", goal.tolerance());
        drawn.put("boxes", projection.boxes(goal));
        if (!projection.places(goal.named())) {
            drawn.remove("points");
        }
        if (IntStream.range(0, state.length).anyMatch(i -> goal.low(i) < goal.high(i))) {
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

    private static List<Map<String, Object>> states(Model model, World world, double[] start, List<Target> goals) {
        double[] low = model.space().low(world);
        double[] high = model.space().high(world);
        List<Map<String, Object>> states = new ArrayList<>();
        for (int i = 0; i < start.length; i++) {
            Map<String, Object> state = coordinate(model.states().get(i), low[i], high[i]);
            state.put("start", start[i]);
            int index = i;
            state.put(
                    "goals",
                    goals.stream()
                            .map(goal -> List.of(goal.low(index), goal.high(index)))
                            .distinct()
                            .toList());
            states.add(state);
        }
        return states;
    }

    private List<Map<String, Object>> terms(double[] start, List<Target> goals) {
        double[] values = termValues.evaluate(start);
        List<Map<String, Object>> rows = new ArrayList<>();
        terms.forEach((name, k) -> rows.add(Map.of(
                "name",
                name,
                "start",
                values[rows.size()],
                "goals",
                goals.stream().map(goal -> termRange(goal, k)).distinct().toList())));
        return rows;
    }

    private static List<Double> termRange(Target goal, int k) {
        return goal.usesTerms()
                ? List.of(goal.terms()[k] - goal.termsBelow()[k], goal.terms()[k] + goal.termsAbove()[k])
                : ANY;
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
