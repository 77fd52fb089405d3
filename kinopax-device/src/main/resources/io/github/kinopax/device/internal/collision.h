// Obstacles.touches. DeviceScene lays out the scene.

// Up to this many obstacles, testing them all in every lane is quicker than asking the grid lane by lane.
#define FEW_OBSTACLES (4 * LANES)

typedef GLOBAL const uint *RESTRICT Scene;

DEVICE GLOBAL const float *sceneFloats(Scene scene, uint at) {
    return (GLOBAL const float *)(scene + at);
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

DEVICE whole gridCell(Scene scene, int axis, real value) {
    real cell = (value - floatOfBits(scene[SCENE_GRID_LOW + axis])) * floatOfBits(scene[SCENE_GRID_SCALE + axis]);
    return toWhole(smaller(larger(cell, (real)(0.0f)), (real)((float)(scene[SCENE_GRID_CELLS + axis] - 1u))));
}

// Each lane looks up its own neighbours, and all lanes are tested against them, since that costs no more.
DEVICE truth missListed(Scene scene, truth lanes, const real *sweep, bool oriented) {
    GLOBAL const float *obstacles = sceneFloats(scene, scene[SCENE_OBSTACLES]);
    GLOBAL const uint *starts = scene + scene[SCENE_GRID_STARTS];
    GLOBAL const uint *entries = scene + scene[SCENE_GRID_ENTRIES];
    whole from[3];
    whole to[3];
    UNROLLED for (int axis = 0; axis < 3; axis++) {
        from[axis] = gridCell(scene, axis, sweep[axis] - sweep[6]);
        to[axis] = gridCell(scene, axis, sweep[3 + axis] + sweep[6]);
    }
    for (uint waiting = laneBits(lanes); waiting != 0u; waiting &= waiting - 1u) {
        uint lane = lowestBit(waiting);
        for (uint z = wholeLane(from[2], lane); z <= wholeLane(to[2], lane); z++) {
            for (uint y = wholeLane(from[1], lane); y <= wholeLane(to[1], lane); y++) {
                uint row = (z * scene[SCENE_GRID_CELLS + 1] + y) * scene[SCENE_GRID_CELLS];
                uint end = starts[row + wholeLane(to[0], lane) + 1u];
                for (uint i = starts[row + wholeLane(from[0], lane)]; i < end && wholeLane(lanes, lane) != 0; i++) {
                    lanes = missOne(obstacles + entries[i] * OBSTACLE_STRIDE, lanes, sweep, oriented);
                }
            }
        }
    }
    return lanes;
}

// Returns those of the lanes whose sweeps touch no obstacle.
DEVICE truth missAll(Scene scene, truth lanes, const real *sweep, bool oriented) {
    uint count = scene[SCENE_OBSTACLE_COUNT];
    if (count > FEW_OBSTACLES) {
        return missListed(scene, lanes, sweep, oriented);
    }
    GLOBAL const float *obstacles = sceneFloats(scene, scene[SCENE_OBSTACLES]);
    for (uint i = 0; i < count; i++) {
        lanes = missOne(obstacles + i * OBSTACLE_STRIDE, lanes, sweep, oriented);
    }
    return lanes;
}
