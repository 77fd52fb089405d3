package io.github.kinopax.core.internal.control;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Space;

/** Subtracts states: an angle by its shorter arc, and a quaternion by the nearer of its two signs. */
public final class Differences {
    private static final float TURN = (float) (2 * Math.PI);

    private final int[] angles;
    private final int[] quaternionParts;

    public Differences(Space states) {
        angles = states.indicesOf(Kind.ANGLE);
        quaternionParts = states.indicesOf(Kind.QUATERNION);
    }

    /** Writes the state that begins at an index, less a reference. */
    public void subtract(float[] states, int at, float[] reference, float[] difference) {
        for (int i = 0; i < reference.length; i++) {
            difference[i] = states[at + i] - reference[i];
        }
        for (int i : angles) {
            difference[i] -= TURN * (float) Math.rint(difference[i] / TURN);
        }
        for (int k = 0; k < quaternionParts.length; k += 4) {
            int first = quaternionParts[k];
            float alignment = 0;
            for (int i = first; i < first + 4; i++) {
                alignment += states[at + i] * reference[i];
            }
            for (int i = first; alignment < 0 && i < first + 4; i++) {
                difference[i] = -states[at + i] - reference[i];
            }
        }
    }
}
