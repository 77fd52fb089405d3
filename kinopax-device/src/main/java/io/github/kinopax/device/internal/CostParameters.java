package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.RateLimit;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Lays out the struct of this name in {@code cost-rules.h}. */
final class CostParameters {
    /** The words before the limits, and those of a limit. */
    private static final int FIXED = 16 + 3 * 7;

    private static final int LIMIT = 5;
    private static final int NONE = -1;

    private CostParameters() {}

    static int words(int controlSize) {
        return FIXED + LIMIT * controlSize;
    }

    static void put(ByteBuffer out, int controlSize, int subRegions, CostRules rules, CostToGo heuristic) {
        out.putInt(rules.slotsPerLayer())
                .putInt(rules.branching())
                .putInt(rules.minSteps())
                .putInt(rules.maxSteps() - rules.minSteps() + 1);
        out.putInt(rules.cellBits())
                .putInt(subRegions)
                .putInt(rules.penalty())
                .putInt(rules.margin())
                .putInt(rules.idleIterations());
        out.putFloat(rules.layersPerCost()).putFloat(rules.ranksPerCost());
        out.putFloat(heuristic.costPerDistance())
                .putFloat(heuristic.velocityWeight())
                .putFloat(heuristic.accelerationWeight());
        heuristic.field().ifPresent(field -> put(out, field));
        while (out.position() < FIXED * Integer.BYTES) {
            out.putInt(0);
        }
        RateLimit[] limits = new RateLimit[controlSize];
        Arrays.fill(limits, new RateLimit(NONE, NONE, 0, 0, 0, 0));
        rules.limits().forEach(limit -> limits[limit.control()] = limit);
        for (RateLimit limit : limits) {
            out.putInt(limit.coordinate())
                    .putFloat(limit.low())
                    .putFloat(limit.high())
                    .putFloat(limit.neutral())
                    .putFloat(limit.gain());
        }
    }

    private static void put(ByteBuffer out, CostToGo.Field field) {
        out.putFloat(field.tolerance()).putFloat(field.approach());
        int dimension = field.positions().length;
        for (int axis = 0; axis < 3; axis++) {
            int velocity = CostToGo.GOAL_DISTANCE + 1 + axis;
            if (axis < dimension) {
                out.putInt(field.positions()[axis]).putInt(velocity).putInt(velocity + dimension);
            } else {
                out.putInt(NONE).putInt(NONE).putInt(NONE);
            }
            out.putInt(field.voxels()[axis])
                    .putFloat(field.half()[axis])
                    .putFloat(field.scale()[axis])
                    .putFloat(field.goal()[axis]);
        }
    }
}
