package io.github.kinopax.cli.internal.report;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One timed query.
 *
 * @param seed of its random streams
 * @param status how it ended
 * @param stats what it cost
 * @param duration of its plan in seconds; NaN without one
 * @param cost of its plan; NaN without one
 * @param improvements each plan that was the best so far, in order
 * @param reason why it has no plan
 * @param warnings of its result
 * @param allocatedBytes of heap, on all threads, if the JVM counts them
 */
public record Trial(
        long seed,
        Status status,
        Stats stats,
        double duration,
        double cost,
        List<Improvement> improvements,
        Optional<String> reason,
        List<String> warnings,
        OptionalLong allocatedBytes) {
    /**
     * A plan that cost less than any before it.
     *
     * @param planningMs when it was found
     * @param cost what it cost
     */
    public record Improvement(double planningMs, double cost) {}

    public Trial {
        improvements = List.copyOf(improvements);
        warnings = List.copyOf(warnings);
    }

    public static Trial of(PlanResult result, List<Improvement> improvements, OptionalLong allocatedBytes) {
        return new Trial(
                result.origin().seed(),
                result.status(),
                result.stats(),
                result.trajectory().map(Trajectory::duration).orElse(Double.NaN),
                result.cost().orElse(Double.NaN),
                improvements,
                result.reason(),
                result.warnings(),
                allocatedBytes);
    }

    public boolean solved() {
        return status == Status.SOLVED;
    }

    public double planningMs() {
        return stats.planningMs();
    }

    /** Returns when there first was a plan, or infinity. */
    double firstPlanMs() {
        if (!solved()) {
            return Double.POSITIVE_INFINITY;
        }
        return improvements.isEmpty() ? planningMs() : improvements.get(0).planningMs();
    }

    /** Returns the cost of the best plan known at a time, or infinity. */
    double costAt(double milliseconds) {
        double best = solved() && milliseconds >= planningMs() ? cost : Double.POSITIVE_INFINITY;
        for (Improvement improvement : improvements) {
            if (improvement.planningMs() <= milliseconds) {
                best = Math.min(best, improvement.cost());
            }
        }
        return best;
    }
}
