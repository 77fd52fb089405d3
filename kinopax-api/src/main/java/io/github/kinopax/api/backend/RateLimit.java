package io.github.kinopax.api.backend;

import io.github.kinopax.api.internal.Fma;

/**
 * Keeps a control within what the bounds of the coordinate that it drives allow, as an acceleration drives a speed. A rollout
 * that would have broken a bound ends on it, where quick plans run.
 *
 * @param control the control's coordinate
 * @param coordinate the state's
 * @param low the bound that a lower control leads to
 * @param high the one that a higher control leads to
 * @param neutral the control that leaves the state's coordinate as it is
 * @param gain what must be added to that to raise it by 1 in one step
 */
public record RateLimit(int control, int coordinate, float low, float high, float neutral, float gain) {
    /** Returns the nearest control that is allowed for so many steps from a value of the state's coordinate. */
    public float clamp(float wanted, float value, int steps) {
        float perUnit = gain / (float) steps;
        float least = Fma.of(low - value, perUnit, neutral);
        float most = Fma.of(high - value, perUnit, neutral);
        float raised = least > wanted ? least : wanted;
        return most < raised ? most : raised;
    }
}
