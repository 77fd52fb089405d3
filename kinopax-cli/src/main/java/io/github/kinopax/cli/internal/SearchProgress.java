package io.github.kinopax.cli.internal;

import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.cli.internal.report.Text;

/** The status line of a search that has run long enough for a person to wonder. */
final class SearchProgress implements PlanListener {
    private static final double QUIET_MS = 500;

    private final Terminal terminal;
    private int plans;
    private double bestCost;

    SearchProgress(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void progressed(Stats stats) {
        if (stats.planningMs() >= QUIET_MS) {
            String best = plans == 0 ? "no plan yet" : "plan " + plans + " costs " + Text.rounded(bestCost);
            terminal.status(Text.time(stats.planningMs()) + ": " + best + ", " + Text.count(stats.nodes(), "node")
                    + ", " + Text.count(stats.rollouts(), "rollout"));
        }
    }

    @Override
    public void improved(Trajectory plan, double cost, Stats stats) {
        plans++;
        bestCost = cost;
        progressed(stats);
    }
}
