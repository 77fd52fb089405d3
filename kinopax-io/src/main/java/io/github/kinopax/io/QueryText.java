package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.Json;
import io.github.kinopax.io.internal.JsonComposer;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.world.WorldReader;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A query in JSON: an object that amends a problem. It names no file. It also writes its answer, on one line.
 *
 * <pre>{@code
 * QueryText text = QueryText.parse("{\"goal\": [4, 2], \"seed\": 7}");
 * PlanResult result = planner.plan(text.read(dynamics, Query.of(problem)).query());
 * }</pre>
 */
public final class QueryText {
    /** Thirty years: as good as no limit, and far from overflowing a count of nanoseconds. */
    private static final double LONGEST_SECONDS = 1e9;

    private final Supplier<Node> root;
    private final @Nullable String id;

    /** Whether the id is the text's own, and no default. */
    private final boolean named;

    /**
     * What a text asks for.
     *
     * @param query the amended query
     * @param warnings what looks like a mistake in the text
     */
    public record Reading(Query query, List<String> warnings) {}

    private QueryText(Supplier<Node> root, @Nullable String id, boolean named) {
        this.root = root;
        this.id = id;
        this.named = named;
    }

    /** Parses a text that stands alone. Nothing is refused before {@link #read}. */
    public static QueryText parse(String json) {
        return parse(json, "query", 1);
    }

    /** Parses a text that messages place at a line, counted from 1, of a file. Nothing is refused before {@link #read}. */
    public static QueryText parse(String json, String file, int line) {
        JsonComposer composer = new JsonComposer(file, line);
        Supplier<Node> root;
        try {
            Node object = composer.object(json, "query");
            root = () -> object;
        } catch (InvalidInputException e) {
            root = () -> {
                throw e;
            };
        }
        return new QueryText(root, composer.id().orElse(null), composer.id().isPresent());
    }

    /** Returns the {@code id} as JSON: a number, or text in quotes. A broken text has the one that precedes its fault. */
    public Optional<String> id() {
        return Optional.ofNullable(id);
    }

    /** Returns this text with an id, unless it has its own. */
    public QueryText withDefaultId(long number) {
        return id == null ? new QueryText(root, Long.toString(number), false) : this;
    }

    /** Returns a query as this text amends it, or throws {@link InvalidInputException}. */
    public Reading read(Dynamics dynamics, Query base) {
        Fields fields = TaskKeys.fields(root.get(), "id", "seed", "time_limit", "obstacles", "previous_plan");
        Node name = fields.optional("id");
        if (name != null && name.shape() != Node.Shape.NOTHING && !named) {
            throw name.expected("text or a number");
        }
        GoalReader goals = new GoalReader(fields, dynamics);
        Problem problem = base.problem().withGoal(goals.goals(base.problem()));
        Node start = fields.optional("start");
        if (start != null) {
            problem = problem.withStart(start.numbers(dynamics.states().names()));
        }
        List<String> warnings = List.of();
        if (!fields.items("obstacles").isEmpty()) {
            WorldReader obstacles = new WorldReader(problem.world(), fields);
            problem = problem.withWorld(obstacles.world());
            warnings = obstacles.warnings();
        }
        return new Reading(
                withTerms(base.withProblem(TaskKeys.withConditions(problem, fields, goals)), fields, dynamics),
                warnings);
    }

    /** Returns the problem that this text states by itself, with the keys and the defaults of a problem file's robot. */
    public Problem problem(Dynamics dynamics, World world) {
        Fields fields = TaskKeys.fields(root.get());
        List<Double> start = fields.required("start").numbers(dynamics.states().names());
        GoalReader goals = new GoalReader(fields, dynamics);
        return TaskKeys.withConditions(Problem.of(world, start, goals.goals()), fields, goals);
    }

    private static Query withTerms(Query base, Fields fields, Dynamics dynamics) {
        Node seed = fields.optional("seed");
        Node limit = fields.optional("time_limit");
        Node previous = fields.optional("previous_plan");
        Query query = base.withSeed(seed == null ? base.seed() : seed.whole())
                .withTimeLimit(limit == null ? base.timeLimit() : timeLimit(limit.notNegative()));
        if (previous == null || previous.shape() == Node.Shape.NOTHING) {
            return query;
        }
        TimedPlan plan = ResultReader.read(previous, dynamics).plan().orElse(null);
        if (plan != null && !plan.unevenTimes().isEmpty()) {
            throw previous.error("its steps differ in length; resample the plan at one fixed step");
        }
        return plan == null ? query : query.withPreviousPlan(plan.trajectory());
    }

    /** Returns the time limit of so many seconds, however many they are. */
    public static Duration timeLimit(double seconds) {
        return Duration.ofNanos(Math.round(Math.min(seconds, LONGEST_SECONDS) * 1e9));
    }

    /** Returns a planner's refusal of what {@link #read} gave, with the place at fault in front. */
    public InvalidInputException locate(InvalidInputException refusal) {
        Node given = root.get()
                .find(
                        switch (refusal.subject()) {
                            case START -> "start";
                            case GOAL -> "goal";
                            case WORLD, OTHER -> "";
                        });
        return (given == null ? root.get() : given).error(String.valueOf(refusal.getMessage()));
    }

    /** Returns the id and a result file's JSON. The options are as for {@link ResultFile}. */
    public String answer(PlanResult result, Dynamics dynamics, Map<String, String> options) {
        return line(ResultWriter.fields(result, dynamics, options));
    }

    /** Returns the id and an {@code error} in JSON. */
    public String refusal(String error) {
        return line(Map.of("error", error));
    }

    private String line(Map<String, Object> fields) {
        Map<String, Object> all = new LinkedHashMap<>();
        if (id != null) {
            all.put("id", new Json.Raw(id));
        }
        all.putAll(fields);
        return Json.line(all);
    }
}
