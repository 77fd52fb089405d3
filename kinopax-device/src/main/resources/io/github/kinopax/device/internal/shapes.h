// The tests of sweeps against one obstacle, as in Obstacles.touches.

// A sweep is the box around it (6) and its radius. A turned one goes on with its centre, axes and half sides.
#define SWEEP_RADIUS 6
#define SWEEP_BOX 7

DEVICE real dot3(const real *p, const real *q) {
    return fma(p[2], q[2], fma(p[1], q[1], p[0] * q[0]));
}

// Returns the squared gap between an obstacle's box and a turned box, along the latter's axes.
DEVICE real gapInBodyFrame(const float *obstacle, const real *box) {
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

// Returns those of the lanes whose sweeps miss an obstacle's rounded box.
DEVICE truth missBox(const float *obstacle, truth lanes, const real *sweep, bool oriented) {
    real gap[3];
    UNROLLED for (int i = 0; i < 3; i++) {
        gap[i] = larger(larger(obstacle[i] - sweep[3 + i], sweep[i] - obstacle[4 + i]), (real)(0.0f));
    }
    real reach = obstacle[3] + sweep[SWEEP_RADIUS];
    truth apart = dot3(gap, gap) > reach * reach;
    if (oriented && laneBits(lanes & !apart) != 0u) {
        apart = apart | (gapInBodyFrame(obstacle, sweep + SWEEP_BOX) > reach * reach);
    }
    return lanes & apart;
}

// The rest repeats PrismContact and MapIndex, operation for operation. Its loops stay rolled, and index no array that a GPU
// would spill.

#define PRISM_HALF_HEIGHT 9
#define PRISM_COUNT 10
#define PRISM_SECTION 11
#define PROJECTIONS 4u
#define LEAST_NORMAL 0x1p-126f
#define ROLLED _Pragma("unroll 1")

typedef GLOBAL const float *Prism;

DEVICE real clamped(real value, real limit) {
    return value < -limit ? -limit : value > limit ? limit : value;
}

DEVICE float cornerOf(Prism prism, uint k, uint axis) {
    return prism[PRISM_SECTION + 2u * k + axis];
}

DEVICE float sideOf(Prism prism, uint corners, uint k, uint axis) {
    return cornerOf(prism, k + 1u < corners ? k + 1u : 0u, axis) - cornerOf(prism, k, axis);
}

// Writes one of a box's axes.
DEVICE void axisOf(const real *box, uint which, real *axis) {
    UNROLLED for (int i = 0; i < 3; i++) {
        axis[i] = which == 0u ? box[3 + i] : which == 1u ? box[6 + i] : box[9 + i];
    }
}

// Writes how far a box lies beyond a prism along a direction and against it, times that direction's length.
DEVICE void gapsAlong(Prism prism, uint corners, const real *box, const real *n, real *gaps) {
    real most = fma(n[1], (real)(cornerOf(prism, 0u, corners == 0u ? 0u : 1u)), n[0] * cornerOf(prism, 0u, 0u));
    real least = -most;
    if (corners == 0u) {
        most = cornerOf(prism, 0u, 0u) * sqrt(fma(n[1], n[1], n[0] * n[0]));
        least = most;
    }
    ROLLED for (uint k = 1u; k < corners; k++) {
        real along = fma(n[1], (real)(cornerOf(prism, k, 1u)), n[0] * cornerOf(prism, k, 0u));
        most = larger(along, most);
        least = larger(-along, least);
    }
    real extent = fabs(n[2]) * prism[PRISM_HALF_HEIGHT];
    UNROLLED for (int i = 0; i < 3; i++) {
        extent = fma(fabs(dot3(n, box + 3 + 3 * i)), box[12 + i], extent);
    }
    real middle = dot3(n, box);
    gaps[0] = (middle - most) - extent;
    gaps[1] = (-middle - least) - extent;
}

DEVICE truth exceeds(real gap, real reach, const real *n) {
    return (gap > 0.0f) & (gap * gap > (reach * reach) * (dot3(n, n) + LEAST_NORMAL));
}

DEVICE truth partedAlong(Prism prism, uint corners, const real *box, const real *n, real reach) {
    real gaps[2];
    gapsAlong(prism, corners, box, n, gaps);
    return exceeds(larger(gaps[0], gaps[1]), reach, n);
}

// Writes the prism's point that is nearest to another.
DEVICE void findNearest(Prism prism, uint corners, const real *to, real *near) {
    real length = sqrt(fma(to[1], to[1], to[0] * to[0]));
    real scale = (real)(1.0f);
    if (corners == 0u) {
        scale = length > cornerOf(prism, 0u, 0u) ? cornerOf(prism, 0u, 0u) / length : scale;
    }
    near[0] = to[0] * scale;
    near[1] = to[1] * scale;
    near[2] = clamped(to[2], (real)(prism[PRISM_HALF_HEIGHT]));
    truth inside = scale < 0.0f;
    real least = (real)(0x1.fffffep127f);
    ROLLED for (uint k = 0u; k < corners; k++) {
        real ex = (real)(sideOf(prism, corners, k, 0u));
        real ey = (real)(sideOf(prism, corners, k, 1u));
        real dx = to[0] - cornerOf(prism, k, 0u);
        real dy = to[1] - cornerOf(prism, k, 1u);
        inside = k == 0u ? ex * dy > ey * dx : inside & (ex * dy > ey * dx);
        real along = 0.5f + clamped(fma(ey, dy, ex * dx) / (fma(ey, ey, ex * ex) + LEAST_NORMAL) - 0.5f, (real)(0.5f));
        dx = fma(-along, ex, dx);
        dy = fma(-along, ey, dy);
        real squared = fma(dy, dy, dx * dx);
        near[0] = squared < least ? to[0] - dx : near[0];
        near[1] = squared < least ? to[1] - dy : near[1];
        least = squared < least ? squared : least;
    }
    near[0] = inside ? to[0] : near[0];
    near[1] = inside ? to[1] : near[1];
}

// Writes a sweep's centre, axes and half sides in a prism's frame.
DEVICE void enterFrame(Prism p, const real *sweep, bool oriented, real *box) {
    UNROLLED for (int i = 0; i < 15; i++) {
        box[i] = oriented ? sweep[SWEEP_BOX + i] : (real)(i == 3 || i == 7 || i == 11 ? 1.0f : 0.0f);
    }
    UNROLLED for (int i = 0; i < 3; i++) {
        if (!oriented) {
            box[12 + i] = (sweep[3 + i] - sweep[i]) * 0.5f;
            box[i] = sweep[i] + box[12 + i];
        }
        box[i] -= p[i];
    }
    real x[3] = {(real)(p[3]), (real)(p[4]), (real)(p[5])};
    real y[3] = {(real)(p[6]), (real)(p[7]), (real)(p[8])};
    real z[3] = {x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]};
    UNROLLED for (int v = 0; v < 12; v += 3) {
        real old[3] = {box[v], box[v + 1], box[v + 2]};
        box[v] = dot3(x, old);
        box[v + 1] = dot3(y, old);
        box[v + 2] = dot3(z, old);
    }
}

// Returns those of the lanes whose sweeps miss a prism.
DEVICE truth missPrism(Prism prism, real reach, truth lanes, const real *sweep, bool oriented) {
    uint corners = (uint)prism[PRISM_COUNT];
    real box[15];
    real n[3];
    enterFrame(prism, sweep, oriented, box);
    real squared = (real)(0.0f);
    ROLLED for (uint i = 0u; i < 3u; i++) {
        real gaps[2];
        axisOf(box, i, n);
        gapsAlong(prism, corners, box, n, gaps);
        real gap = larger(larger(gaps[0], gaps[1]), (real)(0.0f));
        squared = fma(gap, gap, squared);
    }
    truth apart = lanes & (squared > reach * reach);
    truth open = lanes & !apart;
    real point[3] = {box[0], box[1], box[2]};
    real near[3] = {box[0], box[1], box[2]};
    uint faces = corners + 1u;
    uint tries = faces + PROJECTIONS + 3u * (corners == 0u ? 2u : faces);
    ROLLED for (uint k = 0u; k < tries && laneBits(open) != 0u; k++) {
        if (k < faces) {
            n[0] = (real)(k < corners ? sideOf(prism, corners, k, 1u) : 0.0f);
            n[1] = (real)(k < corners ? -sideOf(prism, corners, k, 0u) : 0.0f);
            n[2] = (real)(k < corners ? 0.0f : 1.0f);
        } else if (k < faces + PROJECTIONS) {
            findNearest(prism, corners, point, near);
            real offset[3];
            UNROLLED for (int i = 0; i < 3; i++) {
                n[i] = point[i] - near[i];
                offset[i] = near[i] - box[i];
                point[i] = box[i];
            }
            open = open & !(dot3(n, n) <= reach * reach);
            UNROLLED for (int v = 0; v < 3; v++) {
                real along = clamped(dot3(box + 3 + 3 * v, offset), box[12 + v]);
                UNROLLED for (int i = 0; i < 3; i++) {
                    point[i] = fma(along, box[3 + 3 * v + i], point[i]);
                }
            }
        } else {
            uint edge = (k - faces - PROJECTIONS) / 3u;
            real axis[3];
            axisOf(box, (k - faces - PROJECTIONS) % 3u, axis);
            real ex = edge == 0u ? (real)(0.0f) : corners == 0u ? -near[1] : (real)(sideOf(prism, corners, edge - 1u, 0u));
            real ey = edge == 0u ? (real)(0.0f) : corners == 0u ? near[0] : (real)(sideOf(prism, corners, edge - 1u, 1u));
            real ez = (real)(edge == 0u ? 1.0f : 0.0f);
            n[0] = ey * axis[2] - ez * axis[1];
            n[1] = ez * axis[0] - ex * axis[2];
            n[2] = ex * axis[1] - ey * axis[0];
        }
        apart = apart | (open & partedAlong(prism, corners, box, n, reach));
        open = open & !apart;
    }
    return apart;
}

// Returns those of the lanes whose sweeps miss a run of a map's cells.
DEVICE truth missRun(const float *run, truth lanes, const real *sweep, bool oriented) {
    truth apart = missBox(run, lanes, sweep, oriented);
    const real *box = sweep + SWEEP_BOX;
    ROLLED for (uint k = 0u; oriented && k < 9u && laneBits(lanes & !apart) != 0u; k++) {
        real edge[3];
        real n[3];
        real size[3];
        real halfSize[3];
        real offset[3];
        axisOf(box, k / 3u, edge);
        UNROLLED for (uint i = 0u; i < 3u; i++) {
            n[i] = k % 3u == i ? (real)(0.0f) : k % 3u == (i + 1u) % 3u ? edge[(i + 2u) % 3u] : -edge[(i + 1u) % 3u];
            size[i] = fabs(n[i]);
            float halfSide = (run[4u + i] - run[i]) * 0.5f;
            halfSize[i] = (real)(halfSide);
            offset[i] = (run[i] + halfSide) - box[i];
        }
        real extent = dot3(size, halfSize);
        UNROLLED for (int i = 0; i < 3; i++) {
            extent = fma(fabs(dot3(n, box + 3 + 3 * i)), box[12 + i], extent);
        }
        apart = apart | (lanes & exceeds(fabs(dot3(n, offset)) - extent, run[3] + sweep[SWEEP_RADIUS], n));
    }
    return apart;
}
