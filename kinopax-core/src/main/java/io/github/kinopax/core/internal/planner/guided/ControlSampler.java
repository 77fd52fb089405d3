package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.control.AffineRate;
import io.github.kinopax.core.internal.guide.Workspace;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;

/**
 * Draws the rollouts of a node that is expanded greedily. They are long, their controls are often at a limit, and they
 * keep the bounds that a {@link AffineRate} foresees.
 */
final class ControlSampler {
    /** Controls are drawn from a range this many times as wide as the allowed one, and clamped to it. */
    private static final float SPREAD = 1.8f;
    /** The shortest rollout, as a share of the longest. */
    private static final float SHORTEST = 0.5f;
    /** While fewer than this share of rollouts are valid they get shorter, and otherwise longer. */
    private static final float VALID_SHARE = 0.06f;
    /** How fast that happens. */
    private static final float ADAPTATION = 0.2f;

    private static final int LEAST_STRIDES = 5;

    private final Tree tree;
    private final SplitMix64 random;
    private final AffineRate[] drives;
    private final int minSteps;

    private final float dt;
    /** Each coordinate's offset from the middle of its range, as a share of that range. */
    private final float[] control;

    /** The value at a node of each coordinate whose rate is foreseen. */
    private final float[] driven;

    private int maxSteps;
    private int longestStride;
    private float longest;

    ControlSampler(Model model, AffineRate[] drives, Tree tree, SplitMix64 random) {
        this.tree = tree;
        this.random = random;
        this.drives = drives;
        driven = new float[drives.length];
        minSteps = model.integration().minSteps();

        dt = (float) model.integration().dt();
        control = new float[model.controls().size()];
    }

    /** Starts on a query whose rollouts take up to so many steps. More than the model's own are taken in strides, which skip no goal. */
    void begin(Run run, int mostSteps) {
        maxSteps = mostSteps;

        longestStride = mostSteps > run.model().program().maxSteps()
                        && run.target().ball()
                ? run.scales().longestTrueStride((int) Math.min(
                        (double) mostSteps / LEAST_STRIDES, run.target().tolerance() / (run.scales().speed * dt)))
                : 1;
        longest = maxSteps;
    }

    /** Returns the seconds of the longest rollout that it now draws. */
    float horizon() {
        return longest * dt;
    }

    /** Adds rollouts from a node. */
    void expand(Batch batch, int node, int rollouts) {
        int shortest = Math.max(minSteps, (int) (SHORTEST * longest + 0.5f));
        int stride = Math.max(1, Math.min(longestStride, shortest / LEAST_STRIDES));
        for (int d = 0; d < drives.length; d++) {
            driven[d] = tree.state(node, drives[d].coordinate);
        }
        for (int i = 0; i < rollouts; i++) {
            int strides = (shortest + random.below((int) (longest + 0.5f) - shortest + 1)) / stride;
            int steps = strides * stride;
            int rollout = batch.add(node, strides);
            batch.setStride(rollout, stride);
            for (int k = 0; k < control.length; k++) {
                control[k] = Workspace.clamp(SPREAD * (random.unit() - 0.5f), -0.5f, 0.5f);
            }
            float perSecond = 1 / (steps * dt);
            for (int d = 0; d < drives.length; d++) {
                drives[d].restrain(control, driven[d], perSecond);
            }
            for (int k = 0; k < control.length; k++) {
                batch.setControlShare(rollout, k, 0.5f + control[k]);
            }
        }
    }

    /** Fits the length of later rollouts to the first ones of a batch, and returns the share of those that is valid. */
    float learn(Batch batch, int rollouts) {
        int valid = 0;
        for (int rollout = 0; rollout < rollouts; rollout++) {
            valid += batch.isValid(rollout) ? 1 : 0;
        }
        float share = valid / (float) Math.max(1, rollouts);
        longest = Workspace.clamp(longest * (1 + ADAPTATION * (share - VALID_SHARE)), minSteps, maxSteps);
        return share;
    }
}
