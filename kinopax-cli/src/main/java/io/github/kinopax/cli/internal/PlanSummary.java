package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Origin;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.cli.internal.report.Text;
import java.util.List;

/** What {@code plan} prints: the outcome, and what it took. */
final class PlanSummary {
    private PlanSummary() {}

    static List<String> lines(String name, PlanResult result, Query query, boolean refining) {
        Stats stats = result.stats();
        Origin origin = result.origin();
        String time = Text.time(stats.planningMs());
        String outcome = result.trajectory()
                .map(plan -> "solved in " + time + ": " + describe(plan, result, refining))
                .orElseGet(() -> "no plan after " + time + " (" + Text.of(result.status()) + ")"
                        + advice(result, query, refining));
        return List.of(
                name + ": " + outcome,
                origin.planner() + " on " + origin.backend() + ", seed " + origin.seed() + ": "
                        + Text.count(stats.iterations(), "iteration") + ", " + Text.count(stats.nodes(), "node") + ", "
                        + Text.count(stats.rollouts(), "rollout") + "; set-up " + Text.time(stats.setupMs()));
    }

    private static String describe(Trajectory plan, PlanResult result, boolean refining) {
        String duration = Text.rounded(plan.duration());
        String cost = Text.rounded(result.cost().orElseThrow());
        String refinement = result.refined() ? ", refined" : refining ? ", not refined" : "";
        return "a verified plan of " + duration + " s in " + Text.count(plan.steps(), "step")
                + (cost.equals(duration) ? "" : ", cost " + cost) + refinement;
    }

    private static String advice(PlanResult result, Query query, boolean refining) {
        boolean tight = !refining && !(query.problem().goal() instanceof Goal.Position);
        String forTightGoal = tight ? "; for a tight goal add --refine or raise --goal-tolerance" : "";
        boolean spent = result.stats().iterations() >= query.maxIterations();
        return switch (result.status()) {
            case TIMEOUT -> "; raise " + (spent ? "--max-iterations" : "--time-limit") + forTightGoal;
            case TREE_FULL -> "; raise --set memoryMb, or a treeSize that is fixed" + forTightGoal;
            case SOLVED, CANCELLED -> "";
        };
    }
}
