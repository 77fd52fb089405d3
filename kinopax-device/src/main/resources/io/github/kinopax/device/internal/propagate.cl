// Pass 1 of SearchTree. A group makes GROUP_ROLLOUTS consecutive rollouts.

// A verdict is 0 for a rollout that cannot join the tree, and otherwise its cell and some of these flags.
#define VERDICT_LUCKY (1u << 31)
#define VERDICT_CLAIMANT (1u << 30)
#define VERDICT_IN_GOAL (1u << 29)
#define VERDICT_CELL (VERDICT_IN_GOAL - 1u)

// What a group keeps in on-chip memory.
typedef struct {
    uint parents[GROUP_ROLLOUTS];
    uint parentStates[STATE_SIZE][GROUP_ROLLOUTS];
    Ordering ordering;
    // A hash table of what the group adds to the regions' counts. A key is 1 + 2 * region + valid.
    uint tallyKeys[GROUP_ROLLOUTS];
    uint tallies[GROUP_ROLLOUTS];
} Workbench;

// Reads each parent once, however many of its rollouts the group makes.
DEVICE void shareParents(LOCAL Workbench *bench, GLOBAL const uint *nodes, GLOBAL const uint *parents, uint count) {
    for (uint i = itemId(); i < count; i += GROUP_SIZE) {
        uint node = parents[i];
        bench->parents[i] = node;
        UNROLLED for (uint field = 0; field < STATE_SIZE; field++) {
            bench->parentStates[field][i] = nodes[fieldOf(node, field)];
        }
    }
}

// Siblings tend to end in one region, so counting on chip first spares most of the atomics on global memory.
DEVICE void tally(LOCAL Workbench *bench, GLOBAL Region *regions, uint region, uint valid) {
    uint key = 1u + 2u * region + valid;
    uint slot = (key * 0x9E3779B9u >> 16) % GROUP_ROLLOUTS;
    uint holder = takeOnChip(&bench->tallyKeys[slot], key);
    if (holder == 0u || holder == key) {
        addOnChip(&bench->tallies[slot], 1u);
    } else {
        atomicAdd(&regions[region].rollouts[valid], 1u);
    }
}

DEVICE void flushTallies(LOCAL Workbench *bench, GLOBAL Region *regions) {
    for (uint slot = itemId(); slot < GROUP_ROLLOUTS; slot += GROUP_SIZE) {
        uint key = bench->tallyKeys[slot];
        if (key != 0u) {
            atomicAdd(&regions[(key - 1u) / 2u].rollouts[(key - 1u) % 2u], bench->tallies[slot]);
        }
    }
}

// Bids for an unvisited cell, and returns whether the bid leads so far. The lowest rollout makes the highest bid.
DEVICE bool claim(GLOBAL uint *bid, uint rollout, GLOBAL Region *regions, uint region, GLOBAL uint *occupied,
                  GLOBAL uint *counters) {
    uint rival = atomicMax(bid, ~rollout);
    if (rival == 0u && atomicAdd(&regions[region].coverage, 1u) == 0u) {
        occupied[atomicAdd(&counters[COUNTER_OCCUPIED], 1u)] = region;
    }
    return rival < ~rollout;
}

KERNEL propagate(Scene scene, GLOBAL const uint *RESTRICT nodes, GLOBAL const uint *RESTRICT nodeRegions,
                 GLOBAL const uint *RESTRICT frontier, GLOBAL Region *regions, GLOBAL const float *RESTRICT scores,
                 GLOBAL uint *occupied, GLOBAL const uint *RESTRICT visited, GLOBAL uint *claims, GLOBAL uint *counters,
                 GLOBAL uint *RESTRICT candidates, GLOBAL uint *RESTRICT verdicts, GLOBAL uint *paused,
                 uint firstOfSlice, uint rolloutCount, uint branching, uint keyLow, uint keyHigh, uint subRegions,
                 uint epsilonBits, uint fromStep, uint untilStep) {
#if SEARCH_TREE
    ON_CHIP Workbench bench;
    uint first = firstOfSlice + groupId() * GROUP_ROLLOUTS;
    if (first >= rolloutCount) {
        return;
    }
    uint count = min(rolloutCount - first, (uint)GROUP_ROLLOUTS);
    uint elderSiblings = first % branching;
    for (uint slot = itemId(); slot < GROUP_ROLLOUTS; slot += GROUP_SIZE) {
        bench.tallyKeys[slot] = 0u;
        bench.tallies[slot] = 0u;
    }
    shareParents(&bench, nodes, frontier + first / branching, (elderSiblings + count + branching - 1u) / branching);
    orderByDuration(&bench.ordering, first, count, keyLow, keyHigh, STEP_CHOICES);

    // On a GPU there is one round. A compiler that sees this hoists nothing out of it, which saves registers.
    for (uint round = 0; round < GROUP_ROLLOUTS / GROUP_WIDTH; round++) {
        uint slot = round * GROUP_WIDTH + itemId() * LANES;
        if (slot >= count) {
            break;
        }
        whole rollout;
        whole parent;
        real inputs[INPUT_SIZE];
        for (uint lane = 0; lane < LANES; lane++) {
            uint own = bench.ordering.order[min(slot + lane, count - 1u)];
            uint shared = (elderSiblings + own) / branching;
            wholeLane(rollout, lane) = first + own;
            wholeLane(parent, lane) = bench.parents[shared];
            UNROLLED for (uint i = 0; i < STATE_SIZE; i++) {
                realLane(inputs[i], lane) = floatOfBits(bench.parentStates[i][shared]);
            }
        }
        whole stream = streamOf(keyLow, keyHigh, rollout);
        inputs[COST] = (real)(0.0f);
        drawControl(stream, inputs + CONTROL);
        Leg leg = {paused, fromStep, untilStep};
        Outcome outcome = simulate(scene, inputs, MIN_STEPS + drawExtraSteps(stream, STEP_CHOICES), leg, rollout - firstOfSlice);
        if (untilStep != TO_THE_END) {
            continue;
        }

        uint used = laneBits(slot + LANE_INDICES < count);
        uint valid = laneBits(outcome.valid);
        whole region;
        real score = (real)(UNSCORED);
        for (uint lane = 0; lane < LANES; lane++) {
            float measured = realLane(outcome.measures[MEASURE_REGION], lane);
            wholeLane(region, lane) = measured < 0.0f ? nodeRegions[wholeLane(parent, lane)] : (uint)measured;
            realLane(score, lane) = scores[wholeLane(region, lane)];
        }
        whole cell = region * subRegions + toWhole(outcome.measures[MEASURE_SUB_REGION]);
        float scoreSum = floatOfBits(counters[COUNTER_SCORE_SUM]);
        uint joining = used & valid & laneBits(drawUnit(stream, DRAW_CHANCE) < acceptance(score, scoreSum, epsilonBits));
        uint unvisited = 0u;
        for (uint lane = 0; lane < LANES && slot + lane < count; lane++) {
            uint own = (valid >> lane & 1u) != 0u ? wholeLane(cell, lane) : 0u;
            unvisited |= (~visited[own / 32u] >> own % 32u & 1u) << lane;
            verdicts[wholeLane(rollout, lane)] = 0u;
            tally(&bench, regions, wholeLane(region, lane), valid >> lane & 1u);
        }
        unvisited &= valid;
#if GROUP_SIZE == 1
        // These reads overlap, as atomics cannot, and a bid that is behind already needs none.
        for (uint left = unvisited; left != 0u; left &= left - 1u) {
            uint lane = lowestBit(left);
            unvisited ^= (((volatile GLOBAL uint *)claims)[wholeLane(cell, lane)] > ~wholeLane(rollout, lane) ? 1u : 0u) << lane;
        }
#endif

        for (uint hopeful = joining | unvisited; hopeful != 0u; hopeful &= hopeful - 1u) {
            uint lane = lowestBit(hopeful);
            uint own = wholeLane(rollout, lane);
            uint verdict = (joining >> lane & 1u) != 0u ? VERDICT_LUCKY : 0u;
            if ((unvisited >> lane & 1u) != 0u
                    && claim(claims + wholeLane(cell, lane), own, regions, wholeLane(region, lane), occupied, counters)) {
                verdict |= VERDICT_CLAIMANT;
            }
            if (verdict != 0u) {
                bool inGoal = realLane(outcome.measures[MEASURE_IN_GOAL], lane) != 0.0f;
                verdicts[own] = verdict | (inGoal ? VERDICT_IN_GOAL : 0u) | wholeLane(cell, lane);
                UNROLLED for (uint i = 0; i < STATE_SIZE; i++) {
                    candidates[fieldOf(own, i)] = bitsOfFloat(realLane(inputs[i], lane));
                }
                candidates[fieldOf(own, RECORD_PARENT)] = wholeLane(parent, lane);
                candidates[fieldOf(own, RECORD_STREAM)] = wholeLane(stream, lane);
            }
        }
    }
    synchronize();
    flushTallies(&bench, regions);
#endif
}
