// Passes 2 and 3 of SearchTree. Each group takes one part of a list, and leaves its sums for the next kernel's groups.

// Estimates.score: FreeVol^4 / ((1 + Cov)(1 + n^2)), where FreeVol = (delta + valid) / (delta + n)
DEVICE float scoreOf(Region region, float delta) {
    float valid = (float)region.rollouts[1];
    float n = valid + (float)region.rollouts[0];
    float freeVolume = (delta + valid) / (delta + n);
    float squared = freeVolume * freeVolume;
    return squared * squared / ((float)(1u + region.coverage) * fma(n, n, 1.0f));
}

// Pass 2. Scores are summed in two fixed-point limbs, so their order does not matter. P is worked out where it is used.
KERNEL updateEstimates(GLOBAL const Region *RESTRICT regions, GLOBAL const uint *RESTRICT occupied,
                       GLOBAL const uint *RESTRICT counters, GLOBAL float *RESTRICT scores, GLOBAL ulong *RESTRICT limbs,
                       uint deltaBits) {
    ON_CHIP ScanSpace space;
    Range part = partOf(counters[COUNTER_OCCUPIED]);
    ulong high = 0;
    ulong low = 0;
    for (uint i = part.from + itemId(); i < part.to; i += GROUP_SIZE) {
        float score = scoreOf(regions[occupied[i]], floatOfBits(deltaBits));
        scores[occupied[i]] = score;
        ulong units = (ulong)(score * 0x1p36f);
        high += units;
        low += (ulong)((score * 0x1p36f - (float)units) * 0x1p36f);
    }
    high = prefixSum(high, &space).total;
    low = prefixSum(low, &space).total;
    if (itemId() == 0u) {
        limbs[2u * groupId()] = high;
        limbs[2u * groupId() + 1u] = low;
    }
}

// Estimates.total
DEVICE float sumScores(GLOBAL const ulong *limbs, uint groups, LOCAL ScanSpace *space) {
    ulong high = 0;
    ulong low = 0;
    for (uint i = itemId(); i < groups; i += GROUP_SIZE) {
        high += limbs[2u * i];
        low += limbs[2u * i + 1u];
    }
    high = prefixSum(high, space).total;
    low = prefixSum(low, space).total;
    return fma((float)(low == 0 ? 1 : low), 0x1p-36f, (float)high) * 0x1p-36f;
}

// Pass 3, first half. A group lists those of its old nodes that are in V_E from here on, and those of its rollouts that
// make up V_U, each from the start of its own part. `tallies` gets the two lengths in one word, the former's low.
KERNEL chooseNodes(GLOBAL const uint *RESTRICT nodeRegions, GLOBAL const float *RESTRICT scores,
                   GLOBAL const ulong *RESTRICT limbs, GLOBAL const uint *RESTRICT verdicts,
                   GLOBAL const uint *RESTRICT claims, GLOBAL uint *RESTRICT awake, GLOBAL uint *RESTRICT joining,
                   GLOBAL ulong *RESTRICT tallies, GLOBAL uint *RESTRICT counters,
                   uint nodeCount, uint rolloutCount, uint scoringGroups, uint keyLow, uint keyHigh, uint epsilonBits) {
    ON_CHIP ScanSpace space;
    float scoreSum = sumScores(limbs, scoringGroups, &space);

    Range part = partOf(nodeCount);
    uint awakeCount = 0;
    for (uint base = part.from; base < part.to; base += GROUP_WIDTH) {
        uint first = base + itemId() * LANES;
        real score;
        UNROLLED for (uint lane = 0; lane < LANES; lane++) {
            realLane(score, lane) = scores[nodeRegions[min(first + lane, part.to - 1u)]];
        }
        whole node = first + LANE_INDICES;
        real chance = drawUnit(streamOf(keyLow, keyHigh, node), DRAW_CHANCE);
        uint chosen = laneBits((node < part.to) & (chance < acceptance(score, scoreSum, epsilonBits)));
        awakeCount = appendChosen(awake + part.from, awakeCount, first, chosen, &space);
    }

    part = partOf(rolloutCount);
    uint joiningCount = 0;
    for (uint base = part.from; base < part.to; base += GROUP_WIDTH) {
        uint first = base + itemId() * LANES;
        uint chosen = withVerdicts(verdicts, first, part.to);
        for (uint doubtful = chosen; doubtful != 0u; doubtful &= doubtful - 1u) {
            uint lane = lowestBit(doubtful);
            uint verdict = verdicts[first + lane];
            if ((verdict & VERDICT_LUCKY) == 0u && claims[verdict & VERDICT_CELL] != ~(first + lane)) {
                chosen ^= 1u << lane;
            }
        }
        joiningCount = appendChosen(joining + part.from, joiningCount, first, chosen, &space);
    }

    if (itemId() == 0u) {
        tallies[groupId()] = (ulong)joiningCount << 32 | awakeCount;
        if (groupId() == 0u) {
            counters[COUNTER_SCORE_SUM] = bitsOfFloat(scoreSum);
            counters[COUNTER_GOALS] = 0u;
        }
    }
}

// Pass 3, second half, on as many groups. Their lists are joined into the new V_E, and V_U moves into the tree.
KERNEL updateNodeSets(GLOBAL const uint *RESTRICT awake, GLOBAL const uint *RESTRICT joining,
                      GLOBAL const ulong *RESTRICT tallies, GLOBAL const uint *RESTRICT candidates,
                      GLOBAL const uint *RESTRICT verdicts, GLOBAL uint *RESTRICT nodes,
                      GLOBAL uint *RESTRICT nodeRegions, GLOBAL uint *RESTRICT frontier, GLOBAL uint *visited,
                      GLOBAL uint *claims, GLOBAL uint *RESTRICT goals, GLOBAL uint *counters,
                      uint nodeCount, uint rolloutCount, uint subRegions) {
    ON_CHIP ScanSpace space;
    Prefix place = sumOfGroups(tallies, &space);
    ulong before = place.before;
    ulong all = place.total;
    ulong own = tallies[groupId()];

    awake += partOf(nodeCount).from;
    for (uint i = itemId(); i < (uint)own; i += GROUP_SIZE) {
        frontier[(uint)before + i] = awake[i];
    }

    joining += partOf(rolloutCount).from;
    for (uint i = itemId(); i < (uint)(own >> 32); i += GROUP_SIZE) {
        uint rollout = joining[i];
        uint rank = (uint)(before >> 32) + i;
        uint node = nodeCount + rank;
        uint verdict = verdicts[rollout];
        uint cell = verdict & VERDICT_CELL;
        UNROLLED for (uint field = 0; field < RECORD_SIZE; field++) {
            nodes[fieldOf(node, field)] = candidates[fieldOf(rollout, field)];
        }
        nodeRegions[node] = cell / subRegions;
        frontier[(uint)all + rank] = node;
        if ((verdict & VERDICT_CLAIMANT) != 0u) {
            atomicOr(&visited[cell / 32u], 1u << cell % 32u);
            atomicExch(&claims[cell], 0u);
        }
        if ((verdict & VERDICT_IN_GOAL) != 0u) {
            goals[atomicAdd(&counters[COUNTER_GOALS], 1u)] = node;
        }
    }

    if (groupId() == 0u && itemId() == 0u) {
        counters[COUNTER_NODES] = nodeCount + (uint)(all >> 32);
        counters[COUNTER_FRONTIER] = (uint)all + (uint)(all >> 32);
    }
}
