package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.verify.StrictInspection;
import io.github.kinopax.core.internal.verify.Violation;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Verifies the plans that a search or the optimiser proposes, and keeps the cheapest true one. */
public final class Candidates {
    public final Replay replay;
    public final StrictInspection inspection;
    public final Rejections rejections;

    /** The last branch of a tree that was a true plan as it stood. */
    List<Segment> lastBranch = List.of();

    /** The arrivals at a waypoint that have been turned down as too fast. */
    int doubtedArrivals;

    private final Consumer<Plan> improved;
    private @Nullable Plan best;

    /**
     * A verified plan.
     *
     * @param trajectory its states and actions
     * @param cost under the model's cost
     * @param refined whether it came from the trajectory optimiser
     */
    public record Plan(Trajectory trajectory, double cost, boolean refined) {}

    public Candidates(Replay replay, StrictInspection inspection, Rejections rejections, Consumer<Plan> improved) {
        this.rejections = rejections;
        this.replay = replay;
        this.inspection = inspection;
        this.improved = improved;
    }

    Optional<Violation> offer(Trajectory plan, boolean refined) {
        Optional<Violation> fault = inspection.firstFault(plan);

        if (fault.isEmpty()) {
            double cost = replay.stepper().cost(plan);
            if (best == null || cost < best.cost) {
                best = new Plan(plan, cost, refined);
                improved.accept(best);
            }
        } else if (!refined) {
            rejections.note(inspection, plan, fault.get(), best != null);
        }
        return fault;
    }

    public Optional<Plan> best() {
        return Optional.ofNullable(best);
    }

    public List<Segment> lastBranch() {
        return lastBranch;
    }
}
