package io.github.kinopax.core.internal.guided;

import io.github.kinopax.core.internal.model.Model;
import java.util.Arrays;

/**
 * Draws the rollouts of a node that is expanded greedily. They are long, their controls are often at a limit, and they
 * keep the bounds that a {@link Drive} foresees.
 */
final class Steering {
    /** Controls are drawn from a range this many times as wide as the allowed one, and clamped to it. */
    private static final float SPREAD = 1.5f;
    /** The shortest rollout, as a share of the longest. */
    private static final float SHORTEST = 0.5f;
    /** While fewer than this share of rollouts are valid they get shorter, and otherwise longer. */
    private static final float VALID_SHARE = 0.1f;
    /** How fast that happens. */
    private static final float ADAPTATION = 0.5f;

    private final Tree tree;
    private final Dice dice;
    private final Drive[] drives;
    private final int minSteps;
    private final int maxSteps;
    private final float dt;
    private final float[] least;
    private final float[] most;
    private float longest;

    Steering(Model model, Tree tree, Dice dice) {
        this.tree = tree;
        this.dice = dice;
        drives = Drive.allOf(model).toArray(new Drive[0]);
        minSteps = model.integration().minSteps();
        maxSteps = model.integration().maxSteps();
        dt = (float) model.integration().dt();
        least = new float[model.controls().size()];
        most = new float[least.length];
    }

    void begin() {
        longest = maxSteps;
    }

    /** Returns the seconds of the longest rollout that it now draws. */
    float horizon() {
        return longest * dt;
    }

    /** Adds rollouts from a node. */
    void expand(Batch batch, int node, int rollouts) {
        int shortest = Math.max(minSteps, (int) (SHORTEST * longest + 0.5f));
        for (int i = 0; i < rollouts; i++) {
            int steps = shortest + dice.below((int) (longest + 0.5f) - shortest + 1);
            int rollout = batch.add(node, steps);
            limitControls(node, steps * dt);
            for (int k = 0; k < least.length; k++) {
                float within = Workspace.clamp(0.5f + SPREAD * (dice.unit() - 0.5f), 0, 1);
                batch.setControlShare(rollout, k, least[k] + within * (most[k] - least[k]));
            }
        }
    }

    private void limitControls(int node, float seconds) {
        Arrays.fill(least, 0);
        Arrays.fill(most, 1);
        for (Drive drive : drives) {
            float value = tree.state(node, drive.coordinate());
            float down = drive.shareFor(drive.low() - value, seconds);
            float up = drive.shareFor(drive.high() - value, seconds);
            least[drive.control()] = Math.max(least[drive.control()], Math.min(down, up));
            most[drive.control()] = Math.min(most[drive.control()], Math.max(down, up));
        }
    }

    /** Fits the length of later rollouts to how the first ones of a batch fared. */
    void learn(Batch batch, int rollouts) {
        int valid = 0;
        for (int rollout = 0; rollout < rollouts; rollout++) {
            valid += batch.isValid(rollout) ? 1 : 0;
        }
        float change = 1 + ADAPTATION * (valid / (float) Math.max(1, rollouts) - VALID_SHARE);
        longest = Workspace.clamp(longest * change, minSteps, maxSteps);
    }
}
