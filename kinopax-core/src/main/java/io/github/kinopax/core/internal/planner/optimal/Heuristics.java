package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SplitMix64;
import java.util.Optional;

/** Draws a heuristic for each tree of one query, since no one look-ahead suits every robot and every stretch of a plan. */
final class Heuristics {
    /** The voxels of ever finer fields. Sampling one takes about as long as a rollout, so each waits for as many of those as the next says. */
    private static final int[] VOXELS = {1 << 12, 1 << 15, 1 << 18};

    private static final int[] AFTER_ROLLOUTS = {0, 1 << 16, 1 << 24};

    /** The range of look-aheads, as shares of the longest rollout. */
    private static final double LEAST_LOOK_AHEAD = 0.3;

    private static final double MOST_LOOK_AHEAD = 1.2;

    /** An acceleration carries the robot on by this share of the look-ahead squared: less than half, as it fades. */
    private static final float ACCELERATION = 0.35f;

    /** The chance that a look-ahead is drawn near the last that gave a better plan, and by what factor it may differ. */
    private static final float EXPLOIT = 0.5f;

    private static final double NEAR = 1.3;

    private final Run run;
    private final WorkspaceGuide guide;
    private final SplitMix64 random;
    private final int mostVoxels;
    private final long firstRollout;
    private final float direct;
    private Optional<CostToGo.Field> field = Optional.empty();
    private int level;
    private double lookAhead;
    private double proven = Math.sqrt(LEAST_LOOK_AHEAD * MOST_LOOK_AHEAD);

    /** Takes the distance of the start from the goal. It begins the guide, if that serves the run. */
    Heuristics(Run run, WorkspaceGuide guide, SplitMix64 random, int mostVoxels, float direct) {
        this.run = run;
        this.guide = guide;
        this.random = random;
        this.mostVoxels = mostVoxels;
        this.direct = direct;
        firstRollout = run.progress().rollouts();

        if (WorkspaceGuide.serves(run)) {
            guide.begin(run);
            sampleField();
        }
    }

    private void sampleField() {
        field = Optional.of(GuideField.of(run, guide, Math.min(VOXELS[level++], mostVoxels)));
    }

    /** Returns one by which the whole way from the start costs about so much. */
    CostToGo next(float planCost) {
        if (field.isPresent()
                && level < VOXELS.length
                && VOXELS[level - 1] < mostVoxels
                && run.progress().rollouts() - firstRollout >= AFTER_ROLLOUTS[level]) {
            sampleField();
        }
        lookAhead = lookAhead == 0 || random.unit() < EXPLOIT
                ? between(proven / NEAR, proven * NEAR)
                : between(LEAST_LOOK_AHEAD, MOST_LOOK_AHEAD);
        float seconds = (float) (lookAhead
                * run.scales().mostSteps()
                * run.model().model().integration().dt());
        float[] measures = new float[run.start().length + run.model().program().measureCount()];
        System.arraycopy(run.start(), 0, measures, 0, run.start().length);
        measures[run.start().length + Measures.GOAL_DISTANCE] = direct;
        float way = new CostToGo(field, 1, 0, 0).of(measures, 0, run.start().length, 1);

        return new CostToGo(
                field,
                planCost / Math.max(way, (float) run.target().tolerance()),
                seconds,
                ACCELERATION * seconds * seconds);
    }

    /** Notes that the last one gave a better plan. */
    void reward() {
        proven = lookAhead;
    }

    private double between(double low, double high) {
        return low * StrictMath.pow(high / low, random.unit());
    }
}
