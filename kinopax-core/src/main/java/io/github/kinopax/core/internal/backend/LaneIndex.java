package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.Sweep;

/** An index that tests the sweeps of many lanes at once, from their {@link SlabMasks#slabTape slabs}. */
public interface LaneIndex {
    /** Returns the slabs to a unit of length on each axis. */
    float[] scales();

    /**
     * Tests a sweep in many lanes at once. Each of its values, and each of its slabs, is a row of a block.
     *
     * @param status the row that is set to zero in each lane that touches an obstacle; zero lanes are passed over
     * @param suspects scratch memory, one for each lane
     */
    void collide(Sweep sweep, float[] block, int values, int slabs, int status, int stride, int lanes, int[] suspects);
}
