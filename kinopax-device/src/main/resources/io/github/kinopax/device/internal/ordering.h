// The order in which a group makes its random rollouts.

#define DURATION_CLASSES 16u

typedef struct {
    uint classStarts[DURATION_CLASSES];
    uint places[GROUP_ROLLOUTS];
    uint order[GROUP_ROLLOUTS];
} Ordering;

// Sorts the group's rollouts by duration, so that the lanes of a vector, or the threads of a warp, end together.
DEVICE void orderByDuration(LOCAL Ordering *ordering, uint first, uint count, uint keyLow, uint keyHigh, uint choices) {
    for (uint i = itemId(); i < DURATION_CLASSES; i += GROUP_SIZE) {
        ordering->classStarts[i] = 0u;
    }
    synchronize();
    for (uint i = itemId() * LANES; i < count; i += GROUP_WIDTH) {
        whole classes = drawExtraSteps(streamOf(keyLow, keyHigh, first + i + LANE_INDICES), choices)
                / ((choices + DURATION_CLASSES - 1u) / DURATION_CLASSES);
        for (uint lane = 0; lane < LANES && i + lane < count; lane++) {
            uint own = wholeLane(classes, lane);
            ordering->places[i + lane] = addOnChip(&ordering->classStarts[own], 1u) * DURATION_CLASSES + own;
        }
    }
    synchronize();
    if (itemId() == 0u) {
        for (uint i = 0, start = 0; i < DURATION_CLASSES; i++) {
            uint members = ordering->classStarts[i];
            ordering->classStarts[i] = start;
            start += members;
        }
    }
    synchronize();
    for (uint i = itemId(); i < count; i += GROUP_SIZE) {
        uint place = ordering->places[i];
        ordering->order[ordering->classStarts[place % DURATION_CLASSES] + place / DURATION_CLASSES] = i;
    }
    synchronize();
}
