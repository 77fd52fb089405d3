package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;

/** An index that tests the sweeps of many lanes at once, from their {@link Slabs}. */
public interface LaneIndex {
    /** Returns the slabs to a unit of length on each axis: 0 for an index that reads no slabs. */
    default float[] scales() {
        return new float[3];
    }

    /**
     * Tests a sweep in many lanes at once. Each of its values, and each of its slabs, is a row of a block.
     *
     * @param status the row that is set to zero in each lane that touches an obstacle; zero lanes are passed over
     * @param suspects scratch memory, one for each lane
     */
    void collide(Sweep sweep, float[] block, int values, int slabs, int status, int stride, int lanes, int[] suspects);

    /** Returns any obstacles as such an index. Those that are none are tested a lane at a time. */
    static LaneIndex of(Obstacles obstacles) {
        if (obstacles instanceof LaneIndex index) {
            return index;
        }
        return (sweep, block, values, slabs, status, stride, lanes, suspects) -> {
            for (int lane = 0; lane < lanes; lane++) {
                if (block[status + lane] != 0 && obstacles.touches(sweep, block, values + lane, stride)) {
                    block[status + lane] = 0;
                }
            }
        };
    }
}
