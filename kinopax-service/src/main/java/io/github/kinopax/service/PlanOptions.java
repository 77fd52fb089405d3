package io.github.kinopax.service;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.io.Costs;
import io.github.kinopax.io.QueryText;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code kinopax plan} as plain text, and the one home of its defaults. It is immutable.
 *
 * <pre>{@code
 * PlanOptions options = PlanOptions.defaults().with("time-limit", "5").withSetting("maxBranching", "16");
 * }</pre>
 */
public final class PlanOptions implements Serializable {
    /** The options' names: the command's, without their dashes. {@code refine} is {@code true} or {@code false}. */
    public static final List<String> NAMES = List.of(
            "planner",
            "backend",
            "device",
            "threads",
            "refine",
            "cost",
            "preset",
            "seed",
            "time-limit",
            "max-iterations",
            "goal-tolerance",
            "margin",
            "start-tolerance");

    /** Those that shape a plan, and that a result does not hold anyway. */
    private static final List<String> RECORDED =
            List.of("cost", "goal-tolerance", "margin", "max-iterations", "start-tolerance", "time-limit");

    private static final long serialVersionUID = 1;
    private final TreeMap<String, String> values;
    private final LinkedHashMap<String, String> settings;

    private PlanOptions(Map<String, String> values, Map<String, String> settings) {
        this.values = new TreeMap<>(values);
        this.settings = new LinkedHashMap<>(settings);
    }

    /** Returns the options of a command that was given none. */
    public static PlanOptions defaults() {
        return new PlanOptions(Map.of(), Map.of());
    }

    /** Returns a copy with one of the {@link #NAMES}, in which an underscore may stand for a hyphen. */
    public PlanOptions with(String name, String value) {
        String known = name.replace('_', '-');
        if (!NAMES.contains(known)) {
            throw new InvalidInputException(
                    "there is no option '" + name + "'; use one of " + String.join(", ", NAMES));
        }
        PlanOptions copy = new PlanOptions(values, settings);
        copy.values.put(known, value);
        return copy;
    }

    /** Returns a copy with one of a planner's settings, as {@code --set} gives it. */
    public PlanOptions withSetting(String name, String value) {
        PlanOptions copy = new PlanOptions(values, settings);
        copy.settings.remove(name);
        copy.settings.put(name, value);
        return copy;
    }

    /** Returns an option, if it is given. */
    public Optional<String> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** Returns whether plans are refined. Unless {@code refine} says, they are where no planner or preset is named. */
    public boolean refines() {
        String refine = values.get("refine");
        if (refine != null && !refine.equalsIgnoreCase("true") && !refine.equalsIgnoreCase("false")) {
            throw new InvalidInputException("the option refine is '" + refine + "'; give true or false");
        }
        return refine == null ? get("planner").isEmpty() && get("preset").isEmpty() : Boolean.parseBoolean(refine);
    }

    /** Returns a builder of the planner that these options choose. */
    public PlannerBuilder builder(Dynamics dynamics) {
        return builder(dynamics, List.of());
    }

    /** Returns a builder that also knows some planners that are not on the class path. */
    public PlannerBuilder builder(Dynamics dynamics, List<Algorithm> more) {
        PlannerBuilder builder = KinoPax.planner(dynamics);
        more.forEach(builder::algorithm);
        builder.algorithm(get("planner").orElse("auto")).refine(refines());
        get("backend").ifPresent(builder::backend);
        get("device").ifPresent(builder::device);
        whole("threads")
                .ifPresent(count ->
                        builder.threads((int) Math.max(Integer.MIN_VALUE, Math.min(count, Integer.MAX_VALUE))));
        get("preset").ifPresent(builder::preset);
        get("cost").ifPresent(cost -> builder.cost(Costs.parse(cost, dynamics)));
        settings.forEach(builder::set);
        return builder;
    }

    /** Returns a problem with these options' tolerances and margin. */
    public Problem amend(Problem problem) {
        return problem.withGoal(real("goal-tolerance")
                        .map(problem.goals()::withTolerance)
                        .orElse(problem.goals()))
                .withMargin(real("margin").orElse(problem.margin()))
                .withStartTolerance(real("start-tolerance").orElse(problem.startTolerance()));
    }

    /** Returns the query for a problem, amended, with these options' seed and limits. */
    public Query query(Problem problem) {
        Query query = Query.of(amend(problem));
        return query.withSeed(whole("seed").orElse(query.seed()))
                .withTimeLimit(real("time-limit").map(QueryText::timeLimit).orElse(query.timeLimit()))
                .withMaxIterations(whole("max-iterations").orElse(query.maxIterations()));
    }

    /** Returns what a result file must record to be run again, beyond what the planner knows of itself. */
    public Map<String, String> recorded() {
        Map<String, String> recorded = new TreeMap<>(values);
        recorded.keySet().retainAll(RECORDED);
        if (refines()) {
            // A result names its planner, which would not refine unasked.
            recorded.put("refine", "true");
        }
        return recorded;
    }

    private Optional<Double> real(String name) {
        return number(name, "a number", BigDecimal::doubleValue);
    }

    private Optional<Long> whole(String name) {
        return number(name, "a whole number", BigDecimal::longValueExact);
    }

    private <T> Optional<T> number(String name, String wanted, Function<BigDecimal, T> convert) {
        try {
            return get(name).map(text -> convert.apply(new BigDecimal(text.strip())));
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InvalidInputException("the option " + name + " is '" + values.get(name) + "'; give " + wanted, e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlanOptions that && values.equals(that.values) && settings.equals(that.settings);
    }

    @Override
    public int hashCode() {
        return Objects.hash(values, settings);
    }

    @Override
    public String toString() {
        return values + " " + settings;
    }
}
