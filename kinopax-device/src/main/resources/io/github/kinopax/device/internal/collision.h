// Obstacles.touches. DeviceScene lays out the scene.

// Up to this many obstacles, testing them all in every lane is quicker than asking the grid lane by lane.
#define FEW_OBSTACLES (4 * LANES)

// A scene begins with the words at which its layers begin and end, and at which its maps begin. Those end at the layers, of
// which there is at least one.
#define SCENE_FIRST_LAYER 0
#define SCENE_END 1
#define SCENE_FIRST_MAP 2

typedef GLOBAL const uint *RESTRICT Scene;

// The obstacles follow at LAYER_OBSTACLES, and then the grid's starts and entries and any prisms and SlabSets. Offsets
// and the size are in words.
typedef struct {
    float low[3];
    float scale[3];
    uint cells[3];
    uint count;
    uint entriesOffset;
    uint size;
    uint prismsOffset;
    uint setsOffset;
} LayerHeader;

typedef GLOBAL const LayerHeader *Layer;

DEVICE GLOBAL const float *obstacleOf(Layer layer, uint index) {
    return (GLOBAL const float *)layer + LAYER_OBSTACLES + index * OBSTACLE_STRIDE;
}

DEVICE truth missOne(GLOBAL const float *obstacle, truth lanes, const real *sweep, bool oriented) {
    float box[7] = {obstacle[0], obstacle[1], obstacle[2], obstacle[3], obstacle[4], obstacle[5], obstacle[6]};
    return missBox(box, lanes, sweep, oriented);
}

// Does the same for an obstacle that may be a prism.
DEVICE truth missAny(Layer layer, GLOBAL const float *obstacle, truth lanes, const real *sweep, bool oriented) {
    truth clear = missOne(obstacle, lanes, sweep, oriented);
    uint prism = ((GLOBAL const uint *)obstacle)[7];
    if (SHAPES && prism != 0u && laneBits(lanes & !clear) != 0u) {
        Prism shape = (Prism)layer + layer->prismsOffset + (prism - 1u);
        clear = clear | missPrism(shape, obstacle[3] + sweep[SWEEP_RADIUS], lanes & !clear, sweep, oriented);
    }
    return clear;
}

DEVICE whole gridCell(Layer layer, int axis, real value) {
    real cell = (value - layer->low[axis]) * layer->scale[axis];
    return toWhole(smaller(larger(cell, (real)(0.0f)), (real)((float)(layer->cells[axis] - 1u))));
}

// Each lane looks up its own neighbours, and all lanes are tested against them, since that costs no more.
DEVICE truth missListed(Layer layer, truth lanes, const real *sweep, bool oriented) {
    GLOBAL const uint *starts = (GLOBAL const uint *)obstacleOf(layer, layer->count);
    GLOBAL const uint *entries = (GLOBAL const uint *)layer + layer->entriesOffset;
    whole from[3];
    whole to[3];
    UNROLLED for (int axis = 0; axis < 3; axis++) {
        from[axis] = gridCell(layer, axis, sweep[axis] - sweep[SWEEP_RADIUS]);
        to[axis] = gridCell(layer, axis, sweep[3 + axis] + sweep[SWEEP_RADIUS]);
    }
    for (uint waiting = laneBits(lanes); waiting != 0u; waiting &= waiting - 1u) {
        uint lane = lowestBit(waiting);
        for (uint z = wholeLane(from[2], lane); z <= wholeLane(to[2], lane); z++) {
            for (uint y = wholeLane(from[1], lane); y <= wholeLane(to[1], lane); y++) {
                uint row = (z * layer->cells[1] + y) * layer->cells[0];
                uint end = starts[row + wholeLane(to[0], lane) + 1u];
                for (uint i = starts[row + wholeLane(from[0], lane)]; i < end && wholeLane(lanes, lane) != 0; i++) {
                    lanes = missAny(layer, obstacleOf(layer, entries[i]), lanes, sweep, oriented);
                }
            }
        }
    }
    return lanes;
}

#if LANES > 1
// For each side of a sweep and each slab, a bit set of the obstacles that such a side does not rule out.
typedef struct {
    float scale[8];
    uint sets[6][SET_SLABS][8];
} SlabSets;

// All lanes are tested against the obstacles that any may touch. Finding those takes no branch, where lists mislead a CPU.
DEVICE truth missInSets(Layer layer, truth lanes, const real *sweep, bool oriented) {
    GLOBAL const SlabSets *index = (GLOBAL const SlabSets *)((GLOBAL const uint *)layer + layer->setsOffset);
    real reach = sweep[SWEEP_RADIUS] * (1.0f + 0x1p-18f);
    whole slabs[6];
    UNROLLED for (int side = 0; side < 6; side++) {
        real at = (sweep[side] + (side < 3 ? -reach : reach) - layer->low[side % 3]) * index->scale[side % 3];
        slabs[side] = toWhole(smaller(larger(at, (real)(0.0f)), (real)(SET_SLABS - 1.0f)));
    }
    uint8 near = (uint8)(0u);
    for (uint waiting = laneBits(lanes); waiting != 0u; waiting &= waiting - 1u) {
        uint lane = lowestBit(waiting);
        uint8 own = (uint8)(~0u);
        UNROLLED for (int side = 0; side < 6; side++) {
            own &= vload8(0, index->sets[side][wholeLane(slabs[side], lane)]);
        }
        near |= own;
    }
    for (uint word = 0; word * 64u < layer->count; word++) {
        for (ulong left = upsample(((uint *)&near)[2u * word + 1u], ((uint *)&near)[2u * word]); left != 0; left &= left - 1) {
            uint obstacle = 64u * word + (uint)popcount(~left & (left - 1));
            lanes = missAny(layer, obstacleOf(layer, obstacle), lanes, sweep, oriented);
        }
    }
    return lanes;
}
#endif

// The tiles follow it, row by row.
typedef struct {
    float low[3];
    float side;
    float top;
    uint cells[2];
    uint size;
} MapHeader;

typedef GLOBAL const MapHeader *Map;

DEVICE whole mapCell(Map map, int axis, real value) {
    real cell = (value - map->low[axis]) / map->side;
    return toWhole(smaller(larger(cell, (real)(0.0f)), (real)((float)(map->cells[axis] - 1u))));
}

// It repeats MapIndex.touches, operation for operation.
DEVICE truth missMap(Map map, truth lanes, const real *sweep, bool oriented) {
    float slack = (fabs(map->low[0]) + fabs(map->low[1])) * 0x1p-21f;
    real reach = sweep[SWEEP_RADIUS] + slack;
    whole from[2] = {mapCell(map, 0, sweep[0] - reach), mapCell(map, 1, sweep[1] - reach)};
    whole to[2] = {mapCell(map, 0, sweep[3] + reach), mapCell(map, 1, sweep[4] + reach)};
    uint tileColumns = (map->cells[0] + MAP_TILE - 1u) / MAP_TILE;
    for (uint waiting = laneBits(lanes); waiting != 0u; waiting &= waiting - 1u) {
        uint lane = lowestBit(waiting);
        uint first = wholeLane(from[0], lane);
        uint last = wholeLane(to[0], lane);
        for (uint row = wholeLane(from[1], lane); row <= wholeLane(to[1], lane); row++) {
            for (uint word = first / 32u; word <= last / 32u; word++) {
                uint tile = row / MAP_TILE * tileColumns + word / 2u;
                uint bits = ((GLOBAL const uint *)(map + 1))[2u * (tile * MAP_TILE + row % MAP_TILE) + word % 2u];
                bits &= (word == first / 32u ? ~0u << first % 32u : ~0u) & (word == last / 32u ? ~0u >> (31u - last % 32u) : ~0u);
                while (bits != 0u && wholeLane(lanes, lane) != 0) {
                    uint run = bits & ~(bits + (bits & (0u - bits)));
                    uint column = 32u * word + lowestBit(run);
                    float box[7] = {
                        fma((float)column, map->side, map->low[0]), fma((float)row, map->side, map->low[1]), map->low[2], slack,
                        fma((float)(column + popcount(run)), map->side, map->low[0]), fma((float)(row + 1u), map->side, map->low[1]),
                        map->top};
                    truth own = lanes & (LANE_INDICES == lane);
                    lanes = (lanes & !own) | missRun(box, own, sweep, oriented);
                    bits ^= run;
                }
            }
        }
    }
    return lanes;
}

// Returns those of the lanes whose sweeps touch no obstacle.
DEVICE truth missAll(Scene scene, truth lanes, const real *sweep, bool oriented) {
    uint at = scene[SHAPES ? SCENE_FIRST_MAP : SCENE_FIRST_LAYER];
    for (; SHAPES && at < scene[SCENE_FIRST_LAYER]; at += ((Map)(scene + at))->size) {
        lanes = missMap((Map)(scene + at), lanes, sweep, oriented);
    }
    do {
        Layer layer = (Layer)(scene + at);
#if LANES > 1
        if (layer->setsOffset != 0u) {
            lanes = missInSets(layer, lanes, sweep, oriented);
        } else
#endif
        if (layer->count > FEW_OBSTACLES || layer->prismsOffset != 0u) {
            lanes = missListed(layer, lanes, sweep, oriented);
        } else {
            // Unrolling this costs a GPU up to 16 registers.
            ROLLED for (uint i = 0; i < layer->count; i++) {
                lanes = missOne(obstacleOf(layer, i), lanes, sweep, oriented);
            }
        }
        at += layer->size;
    } while (at < scene[SCENE_END]);
    return lanes;
}
