package io.github.kinopax.device.internal;

/** The arrays that the kernels take, named as in their source. */
enum ArrayName {
    SCENE,
    REQUESTS,
    RESULTS,
    PAUSED,
    ROOT_STATE,
    COUNTERS,
    LIMBS,
    TALLIES,
    COPIES,
    REGIONS,
    SCORES,
    OCCUPIED,
    VISITED,
    CLAIMS,
    NODES,
    NODE_REGIONS,
    FRONTIER,
    AWAKE,
    CANDIDATES,
    VERDICTS,
    JOINING,
    GOALS,
    RULES,
    PLANES,
    CELLS,
    SLOTS,
    BIDS,
    COSTS,
    INACTIVE_UNTIL
}
