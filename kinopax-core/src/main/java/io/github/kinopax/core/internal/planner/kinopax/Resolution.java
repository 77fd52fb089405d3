package io.github.kinopax.core.internal.planner.kinopax;

import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.search.Run;

/**
 * How finely Kino-PAX searches one query.
 *
 * @param grid its regions and sub-regions
 * @param stride how many of the model's steps each of a rollout's stands for
 * @param reach about how far the longest rollout gets, or 0 if that is not known
 */
record Resolution(Grid grid, int stride, double reach) {
    /** The longest rollout lasts up to this many natural ones. */
    private static final double LONGEST = 1.5;

    /** Fits a grid and the model's rollouts to what the robot is seen to do. */
    static Resolution measure(Run run, Grid own) {
        Scales scales = run.scales();
        Model model = run.model().model();
        double seconds = model.integration().maxSteps() * model.integration().dt();
        int stride = scales.longestTrueStride((int) (LONGEST * scales.hold / seconds));
        return new Resolution(
                scales.grid(run.model()).withCounts(own.regions(), own.subRegions()),
                stride,
                scales.speed * stride * seconds);
    }
}
