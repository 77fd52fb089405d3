package io.github.kinopax.device.internal;

import java.util.List;

/** The entry points of the kernel source. Given nothing but zeros, each has no work to do. */
public enum Kernel {
    ROLL_OUT("rollOut", 3, ArrayName.SCENE, ArrayName.REQUESTS, ArrayName.RESULTS, ArrayName.PAUSED),
    PLANT(
            "plant",
            5,
            ArrayName.ROOT_STATE,
            ArrayName.NODES,
            ArrayName.NODE_REGIONS,
            ArrayName.FRONTIER,
            ArrayName.REGIONS,
            ArrayName.SCORES,
            ArrayName.OCCUPIED,
            ArrayName.VISITED,
            ArrayName.CLAIMS,
            ArrayName.COUNTERS),
    PROPAGATE(
            "propagate",
            9,
            ArrayName.SCENE,
            ArrayName.NODES,
            ArrayName.NODE_REGIONS,
            ArrayName.FRONTIER,
            ArrayName.REGIONS,
            ArrayName.SCORES,
            ArrayName.OCCUPIED,
            ArrayName.VISITED,
            ArrayName.CLAIMS,
            ArrayName.COUNTERS,
            ArrayName.CANDIDATES,
            ArrayName.VERDICTS,
            ArrayName.PAUSED),
    UPDATE_ESTIMATES(
            "updateEstimates",
            1,
            ArrayName.REGIONS,
            ArrayName.OCCUPIED,
            ArrayName.COUNTERS,
            ArrayName.SCORES,
            ArrayName.LIMBS),
    CHOOSE_NODES(
            "chooseNodes",
            6,
            ArrayName.NODE_REGIONS,
            ArrayName.SCORES,
            ArrayName.LIMBS,
            ArrayName.VERDICTS,
            ArrayName.CLAIMS,
            ArrayName.AWAKE,
            ArrayName.JOINING,
            ArrayName.TALLIES,
            ArrayName.COUNTERS),
    UPDATE_NODE_SETS(
            "updateNodeSets",
            3,
            ArrayName.AWAKE,
            ArrayName.JOINING,
            ArrayName.TALLIES,
            ArrayName.CANDIDATES,
            ArrayName.VERDICTS,
            ArrayName.NODES,
            ArrayName.NODE_REGIONS,
            ArrayName.FRONTIER,
            ArrayName.VISITED,
            ArrayName.CLAIMS,
            ArrayName.GOALS,
            ArrayName.COUNTERS),
    COPY_NODES("copyNodes", 3, ArrayName.NODES, ArrayName.NODE_REGIONS, ArrayName.LISTED, ArrayName.COPIES),
    PLANT_COSTS(
            "plantCosts",
            3,
            ArrayName.RULES,
            ArrayName.NODES,
            ArrayName.CELLS,
            ArrayName.SLOTS,
            ArrayName.BIDS,
            ArrayName.COSTS,
            ArrayName.INACTIVE_UNTIL,
            ArrayName.TALLIES,
            ArrayName.COUNTERS),
    PROPAGATE_COSTS(
            "propagateCosts",
            7,
            ArrayName.SCENE,
            ArrayName.RULES,
            ArrayName.PLANES,
            ArrayName.NODES,
            ArrayName.SLOTS,
            ArrayName.CELLS,
            ArrayName.CANDIDATES,
            ArrayName.VERDICTS,
            ArrayName.COUNTERS,
            ArrayName.PAUSED),
    PRUNE_COSTS(
            "pruneCosts",
            2,
            ArrayName.RULES,
            ArrayName.NODES,
            ArrayName.CELLS,
            ArrayName.CANDIDATES,
            ArrayName.VERDICTS,
            ArrayName.SLOTS,
            ArrayName.BIDS,
            ArrayName.INACTIVE_UNTIL,
            ArrayName.JOINING,
            ArrayName.TALLIES,
            ArrayName.COUNTERS),
    UPDATE_COSTS(
            "updateCosts",
            7,
            ArrayName.RULES,
            ArrayName.NODES,
            ArrayName.CELLS,
            ArrayName.CANDIDATES,
            ArrayName.JOINING,
            ArrayName.TALLIES,
            ArrayName.SLOTS,
            ArrayName.BIDS,
            ArrayName.COSTS,
            ArrayName.INACTIVE_UNTIL,
            ArrayName.COUNTERS),
    COPY_COST_NODES("copyCostNodes", 3, ArrayName.NODES, ArrayName.LISTED, ArrayName.COPIES);

    /** How many whole numbers it takes, after its arrays. */
    final int numbers;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    final List<ArrayName> arrays;

    private final String function;

    Kernel(String function, int numbers, ArrayName... arrays) {
        this.function = function;
        this.numbers = numbers;
        this.arrays = List.of(arrays);
    }

    /** Returns its name in the source. */
    public String function() {
        return function;
    }
}
