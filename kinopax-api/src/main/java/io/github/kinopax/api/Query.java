package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A problem, and the terms on which to plan it. It is immutable. */
public final class Query {
    private Problem problem;
    private long seed = 1;
    private Duration timeLimit = Duration.ofSeconds(60);
    private @Nullable Instant deadline;
    private long maxIterations = Long.MAX_VALUE;
    private PlanListener listener = new PlanListener() {};
    private BooleanSupplier cancelled = () -> false;
    private int treeSample;
    private @Nullable Guide guide;
    private @Nullable Trajectory previousPlan;

    private Query(Problem problem) {
        this.problem = problem;
    }

    /** Returns a query with seed 1 and a limit of 60 s. */
    public static Query of(Problem problem) {
        return new Query(problem);
    }

    private Query changed(Consumer<Query> change) {
        Query copy = new Query(problem);
        copy.seed = seed;
        copy.timeLimit = timeLimit;
        copy.deadline = deadline;
        copy.maxIterations = maxIterations;
        copy.listener = listener;
        copy.cancelled = cancelled;
        copy.treeSample = treeSample;
        copy.guide = guide;
        copy.previousPlan = previousPlan;
        change.accept(copy);
        return copy;
    }

    /** Returns a copy for another problem. */
    public Query withProblem(Problem problem) {
        return changed(copy -> copy.problem = problem);
    }

    /** Returns a copy with another seed. One seed gives one plan on every backend and with any number of threads. */
    public Query withSeed(long seed) {
        return changed(copy -> copy.seed = seed);
    }

    /** Returns a copy that ends this long after planning begins. */
    public Query withTimeLimit(Duration timeLimit) {
        if (timeLimit.isNegative()) {
            throw new InvalidInputException("the time limit is negative; give 0 or more");
        }
        return changed(copy -> copy.timeLimit = timeLimit);
    }

    /** Returns a copy that ends at this instant, unless its time limit ends it sooner. */
    public Query withDeadline(Instant deadline) {
        return changed(copy -> copy.deadline = deadline);
    }

    /** Returns a copy that ends after this many iterations: a limit that, unlike time, repeats exactly. */
    public Query withMaxIterations(long maxIterations) {
        Numbers.notNegative("the limit on iterations", (double) maxIterations);
        return changed(copy -> copy.maxIterations = maxIterations);
    }

    /** Returns a copy that reports to a listener. */
    public Query withListener(PlanListener listener) {
        return changed(copy -> copy.listener = listener);
    }

    /** Returns a copy that ends once the condition holds. It is asked often, from any thread, so keep it cheap. */
    public Query withCancellation(BooleanSupplier cancelled) {
        return changed(copy -> copy.cancelled = cancelled);
    }

    /** Returns a copy whose result holds up to this many edges of the tree. Sampling is not counted as planning. */
    public Query withTreeSample(int edges) {
        Numbers.between("the size of the tree's sample", edges, 0, 1_000_000);
        return changed(copy -> copy.treeSample = edges);
    }

    /** Returns a copy that the guided planner steers by this guide in place of its own. */
    public Query withGuide(Guide guide) {
        return changed(copy -> copy.guide = guide);
    }

    /**
     * Returns a copy that keeps what is still valid of an earlier plan, from its state nearest the start, and searches
     * on from there. If that is a dead end it keeps less, and at last searches from the start.
     */
    public Query withPreviousPlan(Trajectory plan) {
        return changed(copy -> copy.previousPlan = plan);
    }

    /** Returns what to plan. */
    public Problem problem() {
        return problem;
    }

    /** Returns the seed of the random streams. */
    public long seed() {
        return seed;
    }

    /** Returns how long planning may take. */
    public Duration timeLimit() {
        return timeLimit;
    }

    /** Returns when planning must end, if at some instant. */
    public Optional<Instant> deadline() {
        return Optional.ofNullable(deadline);
    }

    /** Returns how many iterations the search may take. */
    public long maxIterations() {
        return maxIterations;
    }

    /** Returns who watches. */
    public PlanListener listener() {
        return listener;
    }

    /** Returns the condition that cancels the query. */
    public BooleanSupplier cancelled() {
        return cancelled;
    }

    /** Returns how many edges of the tree the result may hold. */
    public int treeSample() {
        return treeSample;
    }

    /** Returns the user's guide, if any. */
    public Optional<Guide> guide() {
        return Optional.ofNullable(guide);
    }

    /** Returns the plan to start from, if any. */
    public Optional<Trajectory> previousPlan() {
        return Optional.ofNullable(previousPlan);
    }
}
