// How a SearchTree is stored, planted and read.

// A node, or a candidate for one, is a record of its state, its parent and its stream.
#define RECORD_PARENT STATE_SIZE
#define RECORD_STREAM (STATE_SIZE + 1)
#define RECORD_SIZE (STATE_SIZE + 2)

// Records lie in tiles, field by field: neighbouring items touch neighbouring words, and growing is one plain copy.
DEVICE size_t fieldOf(uint record, uint field) {
    return ((size_t)(record / TILE) * RECORD_SIZE + field) * TILE + record % TILE;
}

typedef struct {
    // The invalid rollouts that ended here, then the valid ones.
    uint rollouts[2];
    // Cov, the number of visited sub-regions.
    uint coverage;
} Region;

// An infinite score gives P = 1, with which every region starts.
#define UNSCORED floatOfBits(0x7F800000u)

// P = min(1, Score / sum(Score) + epsilon)
DEVICE real acceptance(real score, float total, uint epsilonBits) {
    return smaller(score / total + floatOfBits(epsilonBits), (real)(1.0f));
}

// A cell is one sub-region of one region. `visited` has a bit for each, and `claims` a word, which is 0 between
// iterations. `occupied` lists the regions with a visited sub-region, in any order.
KERNEL plant(GLOBAL const uint *rootState, GLOBAL uint *nodes, GLOBAL uint *nodeRegions, GLOBAL uint *frontier,
             GLOBAL Region *regions, GLOBAL float *scores, GLOBAL uint *occupied, GLOBAL uint *visited,
             GLOBAL uint *claims, GLOBAL uint *counters,
             uint regionCount, uint cellCount, uint staleClaims, uint rootRegion, uint rootCell) {
    Range part = partOf(regionCount);
    for (uint i = part.from + itemId(); i < part.to; i += GROUP_SIZE) {
        Region empty = {{0u, 0u}, i == rootRegion ? 1u : 0u};
        regions[i] = empty;
        scores[i] = UNSCORED;
    }
    part = partOf((cellCount + 31u) / 32u);
    for (uint i = part.from + itemId(); i < part.to; i += GROUP_SIZE) {
        visited[i] = i == rootCell / 32u ? 1u << rootCell % 32u : 0u;
    }
    part = partOf(staleClaims);
    for (uint i = part.from + itemId(); i < part.to; i += GROUP_SIZE) {
        claims[i] = 0u;
    }
    if (groupId() == 0u && itemId() == 0u) {
        for (uint i = 0; i < STATE_SIZE; i++) {
            nodes[fieldOf(0u, i)] = rootState[i];
        }
        nodes[fieldOf(0u, RECORD_PARENT)] = ~0u;
        nodes[fieldOf(0u, RECORD_STREAM)] = 0u;
        nodeRegions[0] = rootRegion;
        frontier[0] = 0u;
        occupied[0] = rootRegion;
        counters[COUNTER_OCCUPIED] = 1u;
        counters[COUNTER_SCORE_SUM] = bitsOfFloat(1.0f);
    }
}

// One group copies up to `count` nodes, each as its record and its region: those that are listed, or from `node` toward
// the root.
KERNEL copyNodes(GLOBAL const uint *nodes, GLOBAL const uint *nodeRegions, GLOBAL const uint *listed, GLOBAL uint *copies,
                 uint node, uint count, uint towardRoot) {
    for (uint i = 0; i < count && node != ~0u; i++) {
        node = towardRoot != 0u ? node : listed[i];
        for (uint field = itemId(); field <= RECORD_SIZE; field += GROUP_SIZE) {
            copies[i * (RECORD_SIZE + 1) + field] = field < RECORD_SIZE ? nodes[fieldOf(node, field)] : nodeRegions[node];
        }
        node = towardRoot != 0u ? nodes[fieldOf(node, RECORD_PARENT)] : 0u;
    }
}
