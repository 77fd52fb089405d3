// A CostTree: how it is stored, planted and read, and its three passes.

// A node, or a candidate for one. DeviceCostTree reads and writes the same words.
typedef struct {
    float state[STATE_SIZE];
    float control[CONTROL_SIZE];
    uint parent;
    uint steps;
    float cost;
    float estimate;
    float distance;
    uint cell;
} CostNode;

#define COST_NODE_SIZE (STATE_SIZE + CONTROL_SIZE + 6u)

// `cells` holds the bits of the least estimate in each. They are not negative, so they compare as the estimates do.
#define GOAL_CELL 0u
// Where planted nodes lie. No rollout reaches it.
#define NO_CELL 1u
#define FIRST_GRID_CELL 2u

DEVICE bool isBeaten(GLOBAL const uint *cells, GLOBAL const CostNode *node) {
    return cells[node->cell] < bitsOfFloat(node->estimate);
}

// What pass 3 reads of every node lies in arrays of its own. A terminal node has NO_BID.
typedef struct {
    GLOBAL uint *bids;
    GLOBAL float *costs;
    GLOBAL uint *inactiveUntil;
} Standings;

DEVICE void admit(Rules rules, Standings standings, GLOBAL const CostNode *from, uint node) {
    standings.bids[node] = from->cell == GOAL_CELL ? NO_BID : rankOf(rules, from->estimate) << NODE_BITS | (~node & NODE_MASK);
    standings.costs[node] = from->cost;
    standings.inactiveUntil[node] = 0u;
}

// The host has written the nodes. Pass 3 follows, without candidates.
KERNEL plantCosts(Rules rules, GLOBAL const CostNode *nodes, GLOBAL uint *cells, GLOBAL uint *slots, GLOBAL uint *bids,
                  GLOBAL float *costs, GLOBAL uint *inactiveUntil, GLOBAL ulong *tallies, GLOBAL uint *counters,
                  uint nodeCount, uint cellCount, uint slotCount) {
    Range part = partOf(cellCount);
    for (uint i = part.from + itemId(); i < part.to; i += GROUP_SIZE) {
        cells[i] = NONE;
    }
    part = partOf(slotCount);
    for (uint i = part.from + itemId(); i < part.to; i += GROUP_SIZE) {
        slots[i] = NO_BID;
    }
    Standings standings = {bids, costs, inactiveUntil};
    part = partOf(nodeCount);
    for (uint i = part.from + itemId(); i < part.to; i += GROUP_SIZE) {
        admit(rules, standings, nodes + i, i);
    }
    if (groupId() == 0u && itemId() == 0u) {
        tallies[0] = 0;
        counters[COST_COUNTER_GOAL] = NONE;
        counters[COST_COUNTER_LEAST_COST] = 0u;
    }
}

// One group copies up to `count` nodes: those that are listed, or from `node` toward the root.
KERNEL copyCostNodes(GLOBAL const uint *nodes, GLOBAL const uint *listed, GLOBAL uint *copies, uint node, uint count,
                     uint towardRoot) {
    for (uint i = 0; i < count && node != NONE; i++) {
        node = towardRoot != 0u ? node : listed[i];
        for (uint field = itemId(); field < COST_NODE_SIZE; field += GROUP_SIZE) {
            copies[i * COST_NODE_SIZE + field] = nodes[node * COST_NODE_SIZE + field];
        }
        node = towardRoot != 0u ? ((GLOBAL const CostNode *)nodes)[node].parent : 0u;
    }
}

DEVICE uint holderFrom(Rules rules, GLOBAL const uint *slots, uint slot) {
    while (slots[slot] == NO_BID) {
        slot = slot + 1u == rules->slotsPerLayer * COST_LAYERS ? 0u : slot + 1u;
    }
    return ~slots[slot] & NODE_MASK;
}

// Pass 1. A group makes GROUP_ROLLOUTS consecutive rollouts. A verdict is 1 for one that has written its candidate.
KERNEL propagateCosts(Scene scene, Rules rules, GLOBAL const float *RESTRICT planes, GLOBAL const CostNode *RESTRICT nodes,
                      GLOBAL const uint *RESTRICT slots, GLOBAL uint *cells, GLOBAL CostNode *RESTRICT candidates,
                      GLOBAL uint *RESTRICT verdicts, GLOBAL uint *counters, GLOBAL uint *paused,
                      uint firstOfSlice, uint rolloutCount, uint keyLow, uint keyHigh, uint boundBits, uint fromStep,
                      uint untilStep) {
#if COST_TREE
    ON_CHIP Ordering ordering;
    ON_CHIP uint parents[GROUP_ROLLOUTS];
    uint first = firstOfSlice + groupId() * GROUP_ROLLOUTS;
    if (first >= rolloutCount) {
        return;
    }
    uint count = min(rolloutCount - first, (uint)GROUP_ROLLOUTS);
    for (uint i = itemId(); i < count; i += GROUP_SIZE) {
        parents[i] = holderFrom(rules, slots, (first + i) / rules->branching);
    }
    orderByDuration(&ordering, first, count, keyLow, keyHigh, rules->stepChoices);

    for (uint round = 0; round < GROUP_ROLLOUTS / GROUP_WIDTH; round++) {
        uint place = round * GROUP_WIDTH + itemId() * LANES;
        if (place >= count) {
            break;
        }
        whole rollout;
        real before;
        real inputs[INPUT_SIZE];
        for (uint lane = 0; lane < LANES; lane++) {
            uint own = ordering.order[min(place + lane, count - 1u)];
            GLOBAL const CostNode *parent = nodes + parents[own];
            wholeLane(rollout, lane) = first + own;
            verdicts[first + own] = 0u;
            realLane(before, lane) = parent->cost;
            UNROLLED for (uint i = 0; i < STATE_SIZE; i++) {
                realLane(inputs[i], lane) = parent->state[i];
            }
        }
        whole stream = streamOf(keyLow, keyHigh, rollout);
        whole steps = rules->minSteps + drawExtraSteps(stream, rules->stepChoices);
        inputs[COST] = (real)(0.0f);
        drawLimitedControl(rules, stream, steps, inputs);
        Leg leg = {paused, fromStep, untilStep};
        Outcome outcome = simulate(scene, inputs, steps, leg, rollout - firstOfSlice);
        uint valid = laneBits(outcome.valid & (place + LANE_INDICES < count));
        if (untilStep != TO_THE_END || valid == 0u) {
            continue;
        }

        // The bits of a negative cost grow as it falls, and those of NaN are made the greatest.
        for (uint bad = valid & ~laneBits(inputs[COST] >= 0.0f); bad != 0u; bad &= bad - 1u) {
            float own = realLane(inputs[COST], lowestBit(bad));
            atomicMax(&counters[COST_COUNTER_LEAST_COST], own < 0.0f ? bitsOfFloat(own) : NONE);
        }
        real cost = before + larger(inputs[COST], (real)(0.0f));
        real direct = outcome.measures[MEASURE_GOAL_DISTANCE];
        truth arrives = outcome.measures[MEASURE_IN_GOAL] > 0.0f;
        real estimate = arrives ? cost : cost + costToGo(rules, planes, inputs, outcome.measures, direct);
        whole slot = slotOf(rules, stream, cost);
        uint inGoal = laneBits(arrives);
        for (uint left = valid & laneBits(cost < floatOfBits(boundBits)); left != 0u; left &= left - 1u) {
            uint lane = lowestBit(left);
            float own = realLane(estimate, lane);
            uint cell = GOAL_CELL;
            if ((inGoal >> lane & 1u) == 0u) {
                if (rankOf(rules, own) > (slots[wholeLane(slot, lane)] >> NODE_BITS) + rules->margin) {
                    continue;
                }
                uint subRegion = (uint)(int)realLane(outcome.measures[MEASURE_REGION], lane) * rules->subRegions
                        + (uint)(int)realLane(outcome.measures[MEASURE_SUB_REGION], lane);
                cell = FIRST_GRID_CELL + (subRegion * 0x9E3779B9u >> (32u - rules->cellBits));
            }
            if (atomicMin(cells + cell, bitsOfFloat(own)) >= bitsOfFloat(own)) {
                verdicts[wholeLane(rollout, lane)] = 1u;
                GLOBAL CostNode *candidate = candidates + wholeLane(rollout, lane);
                UNROLLED for (uint i = 0; i < STATE_SIZE; i++) {
                    candidate->state[i] = realLane(inputs[i], lane);
                }
                UNROLLED for (uint i = 0; i < CONTROL_SIZE; i++) {
                    candidate->control[i] = realLane(inputs[CONTROL + i], lane);
                }
                candidate->parent = parents[wholeLane(rollout, lane) - first];
                candidate->steps = wholeLane(outcome.stepsTaken, lane);
                candidate->cost = realLane(cost, lane);
                candidate->estimate = own;
                candidate->distance = realLane(direct, lane);
                candidate->cell = cell;
            }
        }
    }
    // Without it PoCL has all items of a group leave the loop the way that the first does.
    synchronize();
#endif
}

// Pass 2. A group lists those of its rollouts that join the tree, from the start of its own part, and empties its slots.
KERNEL pruneCosts(Rules rules, GLOBAL const CostNode *RESTRICT nodes, GLOBAL const uint *RESTRICT cells,
                  GLOBAL const CostNode *RESTRICT candidates, GLOBAL const uint *RESTRICT verdicts, GLOBAL uint *RESTRICT slots,
                  GLOBAL uint *RESTRICT bids, GLOBAL uint *RESTRICT inactiveUntil, GLOBAL uint *RESTRICT joining,
                  GLOBAL ulong *RESTRICT tallies, GLOBAL uint *RESTRICT counters, uint rolloutCount, uint iteration) {
    ON_CHIP ScanSpace space;
    Range part = partOf(rolloutCount);
    uint joiningCount = 0;
    for (uint base = part.from; base < part.to; base += GROUP_WIDTH) {
        uint first = base + itemId() * LANES;
        uint chosen = withVerdicts(verdicts, first, part.to);
        for (uint doubtful = chosen; doubtful != 0u; doubtful &= doubtful - 1u) {
            uint lane = lowestBit(doubtful);
            chosen ^= (isBeaten(cells, candidates + first + lane) ? 1u : 0u) << lane;
        }
        joiningCount = appendChosen(joining + part.from, joiningCount, first, chosen, &space);
    }
    if (itemId() == 0u) {
        tallies[groupId()] = joiningCount;
        if (groupId() == 0u) {
            counters[COST_COUNTER_GOAL] = NONE;
        }
    }

    part = partOf(rules->slotsPerLayer * COST_LAYERS);
    for (uint slot = part.from + itemId(); slot < part.to; slot += GROUP_SIZE) {
        uint bid = slots[slot];
        slots[slot] = NO_BID;
        if (bid != NO_BID) {
            uint node = ~bid & NODE_MASK;
            bids[node] = min((bid >> NODE_BITS) + rules->penalty, LAST_RANK) << NODE_BITS | (bid & NODE_MASK);
            uint ancestor = inactiveUntil[node] == 0u ? nodes[node].parent : NONE;
            while (ancestor != NONE && !isBeaten(cells, nodes + ancestor)) {
                ancestor = nodes[ancestor].parent;
            }
            if (ancestor != NONE) {
                inactiveUntil[node] = iteration + rules->idleIterations;
            }
        }
    }
}

// The constants of one pass 3.
typedef struct {
    uint iteration;
    float bound;
    uint cut;
} Election;

DEVICE void bidFor(GLOBAL uint *slot, uint node, Election election, Standings standings, GLOBAL const CostNode *nodes,
                   GLOBAL const uint *cells) {
    uint ancestor = node;
    while (ancestor > election.cut) {
        ancestor = nodes[ancestor].parent;
    }
    uint bid = standings.bids[node];
    if (ancestor == election.cut) {
        standings.bids[node] = NO_BID;
    } else if (mayLower(slot, bid)) {
        if (standings.costs[node] >= election.bound || isBeaten(cells, nodes + node)) {
            standings.bids[node] = NO_BID;
        } else if (standings.inactiveUntil[node] <= election.iteration) {
            atomicMin(slot, bid);
        }
    }
}

// Pass 3, on as many groups as pass 2. Their candidates move into the tree, and every node bids, the youngest first.
KERNEL updateCosts(Rules rules, GLOBAL CostNode *nodes, GLOBAL uint *cells, GLOBAL const CostNode *RESTRICT candidates,
                   GLOBAL const uint *RESTRICT joining, GLOBAL const ulong *RESTRICT tallies, GLOBAL uint *slots,
                   GLOBAL uint *bids, GLOBAL float *costs, GLOBAL uint *inactiveUntil, GLOBAL uint *counters,
                   uint nodeCount, uint rolloutCount, uint keyLow, uint keyHigh, uint iteration, uint boundBits, uint cut) {
    ON_CHIP ScanSpace space;
    Prefix place = sumOfGroups(tallies, &space);
    Standings standings = {bids, costs, inactiveUntil};
    Election election = {iteration, floatOfBits(boundBits), cut};

    joining += partOf(rolloutCount).from;
    for (uint i = itemId(); i < (uint)tallies[groupId()]; i += GROUP_SIZE) {
        uint node = nodeCount + (uint)place.before + i;
        GLOBAL const CostNode *candidate = candidates + joining[i];
        for (uint field = 0; field < COST_NODE_SIZE; field++) {
            ((GLOBAL uint *)(nodes + node))[field] = ((GLOBAL const uint *)candidate)[field];
        }
        admit(rules, standings, candidate, node);
        if (candidate->cell == GOAL_CELL) {
            atomicMin(&counters[COST_COUNTER_GOAL], node);
        }
        whole slot = slotOf(rules, streamOf(keyLow, keyHigh, (whole)(node)), (real)(candidate->cost));
        bidFor(slots + wholeLane(slot, 0), node, election, standings, nodes, cells);
    }

    Range part = partOf(nodeCount);
    for (uint round = (part.to - part.from + GROUP_WIDTH - 1u) / GROUP_WIDTH; round > 0u; round--) {
        uint first = part.from + (round - 1u) * GROUP_WIDTH + itemId() * LANES;
        if (first < part.to) {
            whole slot = slotOf(rules, streamOf(keyLow, keyHigh, first + LANE_INDICES), loadLanes(costs + first));
            for (uint lane = 0; lane < LANES && first + lane < part.to; lane++) {
                bidFor(slots + wholeLane(slot, lane), first + lane, election, standings, nodes, cells);
            }
        }
    }

    if (groupId() == 0u && itemId() == 0u) {
        counters[COST_COUNTER_NODES] = nodeCount + (uint)place.total;
        cells[GOAL_CELL] = NONE;
    }
}
