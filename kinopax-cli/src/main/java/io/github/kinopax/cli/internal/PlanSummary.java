package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Origin;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.cli.internal.report.Text;
import java.util.List;

/** What {@code plan} prints: the outcome, and what it took. */
final class PlanSummary {
    private PlanSummary() {}

    static List<String> lines(String name, PlanResult result, boolean refining, boolean declined) {
        Stats stats = result.stats();
        Origin origin = result.origin();
        String time = Text.time(stats.planningMs());
        String outcome = result.trajectory()
                .map(plan -> "solved in " + time + ": " + describe(plan, result, refining))
                .orElseGet(() -> "no plan after " + time + " (" + Text.of(result.status()) + ")"
                        + result.reason()
                                .map(reason -> ": " + withOptions(reason, declined))
                                .orElse(""));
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

    /** A reason's advice, after its last semicolon, is in the library's words. */
    private static String withOptions(String reason, boolean declinedRefining) {
        int advice = reason.lastIndexOf(';') + 1;
        return reason.substring(0, advice)
                + reason.substring(advice)
                        .replace("the time limit", "--time-limit")
                        .replace("the limit on iterations", "--max-iterations")
                        .replace("turn on refinement", declinedRefining ? "leave out --no-refine" : "add --refine")
                        .replace("the goal's tolerance", "--goal-tolerance")
                        .replace("the setting ", "--set ");
    }
}
