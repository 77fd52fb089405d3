// Obstacles.touches. DeviceScene lays out the scene.

// Up to this many obstacles, testing them all in every lane is quicker than asking the grid lane by lane.
#define FEW_OBSTACLES (4 * LANES)

// A scene begins with the words at which its layers begin and end. There is at least one.
#define SCENE_FIRST_LAYER 0
#define SCENE_END 1

typedef GLOBAL const uint *RESTRICT Scene;

// The obstacles follow at LAYER_OBSTACLES, and then the grid's starts and entries. Offsets and the size are in words.
typedef struct {
    float low[3];
    float scale[3];
    uint cells[3];
    uint count;
    uint entriesOffset;
    uint size;
} LayerHeader;

typedef GLOBAL const LayerHeader *Layer;

DEVICE GLOBAL const float *obstacleOf(Layer layer, uint index) {
    return (GLOBAL const float *)layer + LAYER_OBSTACLES + index * OBSTACLE_STRIDE;
}

DEVICE real dot3(const real *p, const real *q) {
    return fma(p[2], q[2], fma(p[1], q[1], p[0] * q[0]));
}

// Returns the squared gap between an obstacle's box and a turned box, along the latter's axes.
DEVICE real gapInBodyFrame(GLOBAL const float *obstacle, const real *box) {
    real halfSize[3];
    real offset[3];
    real gap[3];
    UNROLLED for (int i = 0; i < 3; i++) {
        float halfSide = (obstacle[4 + i] - obstacle[i]) * 0.5f;
        halfSize[i] = (real)(halfSide);
        offset[i] = (obstacle[i] + halfSide) - box[i];
    }
    UNROLLED for (int i = 0; i < 3; i++) {
        const real *axis = box + 3 + 3 * i;
        real size[3] = {fabs(axis[0]), fabs(axis[1]), fabs(axis[2])};
        gap[i] = larger((fabs(dot3(axis, offset)) - dot3(size, halfSize)) - box[12 + i], (real)(0.0f));
    }
    return dot3(gap, gap);
}

// Returns those of the lanes whose sweeps miss one obstacle.
DEVICE truth missOne(GLOBAL const float *obstacle, truth lanes, const real *sweep, bool oriented) {
    real gap[3];
    UNROLLED for (int i = 0; i < 3; i++) {
        gap[i] = larger(larger(obstacle[i] - sweep[3 + i], sweep[i] - obstacle[4 + i]), (real)(0.0f));
    }
    real reach = obstacle[3] + sweep[6];
    truth apart = dot3(gap, gap) > reach * reach;
    if (oriented && laneBits(lanes & !apart) != 0u) {
        apart = apart | (gapInBodyFrame(obstacle, sweep + 7) > reach * reach);
    }
    return lanes & apart;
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
        from[axis] = gridCell(layer, axis, sweep[axis] - sweep[6]);
        to[axis] = gridCell(layer, axis, sweep[3 + axis] + sweep[6]);
    }
    for (uint waiting = laneBits(lanes); waiting != 0u; waiting &= waiting - 1u) {
        uint lane = lowestBit(waiting);
        for (uint z = wholeLane(from[2], lane); z <= wholeLane(to[2], lane); z++) {
            for (uint y = wholeLane(from[1], lane); y <= wholeLane(to[1], lane); y++) {
                uint row = (z * layer->cells[1] + y) * layer->cells[0];
                uint end = starts[row + wholeLane(to[0], lane) + 1u];
                for (uint i = starts[row + wholeLane(from[0], lane)]; i < end && wholeLane(lanes, lane) != 0; i++) {
                    lanes = missOne(obstacleOf(layer, entries[i]), lanes, sweep, oriented);
                }
            }
        }
    }
    return lanes;
}

// Returns those of the lanes whose sweeps touch no obstacle.
DEVICE truth missAll(Scene scene, truth lanes, const real *sweep, bool oriented) {
    uint at = scene[SCENE_FIRST_LAYER];
    do {
        Layer layer = (Layer)(scene + at);
        if (layer->count > FEW_OBSTACLES) {
            lanes = missListed(layer, lanes, sweep, oriented);
        } else {
            // Unrolling this costs a GPU up to 16 registers.
            _Pragma("unroll 1") for (uint i = 0; i < layer->count; i++) {
                lanes = missOne(obstacleOf(layer, i), lanes, sweep, oriented);
            }
        }
        at += layer->size;
    } while (at < scene[SCENE_END]);
    return lanes;
}
