package io.github.kinopax.service;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.io.QueryText;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Answers queries in JSON that amend one problem. Any thread may ask.
 *
 * <pre>{@code
 * PlanOptions options = PlanOptions.defaults().with("threads", "1");
 * try (PlannerPool pool = new PlannerPool(options.builder(file.dynamics()), 4, 64)) {
 *     QueryService service = new QueryService(file.dynamics(), file.problem(), options, pool);
 *     String json = service.answer(QueryText.parse("{\"seed\": 2}")).json();
 * }
 * }</pre>
 */
public final class QueryService {
    /** The recorded options that a query's keys can overrule, each with its value in a query. */
    private static final Map<String, Function<Query, Object>> OVERRULED = Map.of(
            "time-limit", Query::timeLimit,
            "margin", query -> query.problem().margin(),
            "start-tolerance", query -> query.problem().startTolerance(),
            "goal-tolerance", query -> query.problem().goal().tolerance());

    private final Dynamics dynamics;
    private final Query base;
    private final Map<String, String> recorded;
    private final PlannerPool pool;

    /** Takes the options that the pool was built with. The pool stays the caller's to close. */
    public QueryService(Dynamics dynamics, Problem problem, PlanOptions options, PlannerPool pool) {
        this.dynamics = dynamics;
        base = options.query(problem);
        recorded = options.recorded();
        this.pool = pool;
    }

    /**
     * Plans a query, or says what is wrong with it.
     *
     * @throws BusyException if the pool has no planner for it
     */
    public Answer answer(QueryText text) {
        return answer(text, UnaryOperator.identity());
    }

    /** Does as {@link #answer(QueryText)}, with a last change to the query that was read, such as a cancellation. */
    public Answer answer(QueryText text, UnaryOperator<Query> change) {
        try {
            QueryText.Reading reading = text.read(dynamics, base);
            Query query = change.apply(reading.query());
            PlanResult found = plan(text, query);
            PlanResult result = found.withWarnings(Stream.concat(reading.warnings().stream(), found.warnings().stream())
                    .toList());
            return new Answer(result, null, () -> text.answer(result, dynamics, recorded(query)));
        } catch (InvalidInputException e) {
            String error = String.valueOf(e.getMessage());
            return new Answer(null, error, () -> text.refusal(error));
        }
    }

    /** Returns the options that shaped a query. */
    private Map<String, String> recorded(Query query) {
        Map<String, String> held = new TreeMap<>(recorded);
        OVERRULED.forEach((name, value) -> {
            if (!value.apply(query).equals(value.apply(base))) {
                held.remove(name);
            }
        });
        return held;
    }

    private PlanResult plan(QueryText text, Query query) {
        try {
            return pool.plan(query);
        } catch (InvalidInputException e) {
            throw text.locate(e);
        }
    }
}
