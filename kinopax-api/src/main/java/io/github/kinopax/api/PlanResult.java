package io.github.kinopax.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The answer to a query. It holds a trajectory only if that trajectory was verified. It is immutable. */
public final class PlanResult {
    private final Status status;
    private final Origin origin;
    private final Stats stats;
    private final @Nullable Trajectory trajectory;
    private final double cost;
    private final boolean refined;
    private final List<TreeEdge> tree;
    private final String reason;
    private final List<String> warnings;

    private PlanResult(
            Status status,
            Origin origin,
            Stats stats,
            @Nullable Trajectory trajectory,
            double cost,
            boolean refined,
            List<TreeEdge> tree,
            String reason,
            List<String> warnings) {
        this.status = status;
        this.origin = origin;
        this.stats = stats;
        this.trajectory = trajectory;
        this.cost = cost;
        this.refined = refined;
        this.tree = List.copyOf(tree);
        this.reason = reason;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the result of a query that found a plan. */
    public static PlanResult solved(Origin origin, Stats stats, Trajectory trajectory, double cost, boolean refined) {
        return new PlanResult(Status.SOLVED, origin, stats, trajectory, cost, refined, List.of(), "", List.of());
    }

    /** Returns the result of a query that found none. */
    public static PlanResult unsolved(Origin origin, Stats stats, Status why) {
        if (why == Status.SOLVED) {
            throw new IllegalArgumentException("a solved result needs a trajectory");
        }
        return new PlanResult(why, origin, stats, null, Double.NaN, false, List.of(), "", List.of());
    }

    /** Returns a copy that holds a sample of the tree. */
    public PlanResult withTree(List<TreeEdge> edges) {
        return new PlanResult(status, origin, stats, trajectory, cost, refined, edges, reason, warnings);
    }

    /** Returns a copy of an unsolved result that says why it has no plan. */
    public PlanResult withReason(String sentence) {
        if (isSolved()) {
            throw new IllegalArgumentException("a solved result needs no reason");
        }
        return new PlanResult(status, origin, stats, trajectory, cost, refined, tree, sentence, warnings);
    }

    /** Returns a copy with these warnings in place of its own. */
    public PlanResult withWarnings(List<String> sentences) {
        return new PlanResult(status, origin, stats, trajectory, cost, refined, tree, reason, sentences);
    }

    /** Returns why there is no plan, and what could help, in one sentence. It is for people; its words may change. */
    public Optional<String> reason() {
        return reason.isEmpty() ? Optional.empty() : Optional.of(reason);
    }

    /** Returns what looks like a mistake in the query, or limits the use of its plan, a sentence to each. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns how the query ended. */
    public Status status() {
        return status;
    }

    /** Returns whether there is a plan. */
    public boolean isSolved() {
        return status == Status.SOLVED;
    }

    /** Returns the plan, if there is one. */
    public Optional<Trajectory> trajectory() {
        return Optional.ofNullable(trajectory);
    }

    /** Returns the plan's {@link Cost}, if there is a plan. */
    public OptionalDouble cost() {
        return isSolved() ? OptionalDouble.of(cost) : OptionalDouble.empty();
    }

    /** Returns whether the plan is the trajectory optimiser's rather than the search's own. */
    public boolean refined() {
        return refined;
    }

    /** Returns what it takes to run the query again. */
    public Origin origin() {
        return origin;
    }

    /** Returns what the query cost. */
    public Stats stats() {
        return stats;
    }

    /** Returns a sample of the tree in the order of its growth. It is empty unless the query asked for one. */
    public List<TreeEdge> tree() {
        return tree;
    }

    @Override
    public String toString() {
        return status + reason().map(why -> ": " + why).orElse("") + (trajectory == null ? "" : ": " + trajectory)
                + ", " + stats;
    }
}
