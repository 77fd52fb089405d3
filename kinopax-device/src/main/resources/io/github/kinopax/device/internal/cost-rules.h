// CostRules, RateLimit and CostToGo, operation for operation. CostParameters lays them out.

#define NONE 0xFFFFFFFFu

typedef struct {
    // NONE for a control that has no limit.
    uint coordinate;
    float low;
    float high;
    float neutral;
    float gain;
} RateLimit;

// Without a field there are no voxels. An axis that the workspace lacks has NONE for its indices.
typedef struct {
    uint position;
    uint velocity;
    uint acceleration;
    uint voxels;
    float halfSide;
    float scale;
    float goal;
} FieldAxis;

typedef struct {
    uint slotsPerLayer;
    uint branching;
    uint minSteps;
    uint stepChoices;
    uint cellBits;
    uint subRegions;
    uint penalty;
    uint margin;
    uint idleIterations;
    float layersPerCost;
    float ranksPerCost;
    float costPerDistance;
    float velocityWeight;
    float accelerationWeight;
    float tolerance;
    float approach;
    FieldAxis axes[3];
    RateLimit limits[CONTROL_SIZE];
} CostParameters;

typedef GLOBAL const CostParameters *Rules;

// Returns one of some values, or 0. An index that is known only at run time would move them from registers to a stack.
#define DEFINE_PICK(name, count) \
    DEVICE real name(const real *values, uint index) { \
        real picked = (real)(0.0f); \
        UNROLLED for (uint i = 0; i < (count); i++) { \
            real value = values[i]; \
            picked = i == index ? value : picked; \
        } \
        return picked; \
    }

DEFINE_PICK(coordinateOf, STATE_SIZE)
DEFINE_PICK(measureOf, MEASURE_COUNT)

DEVICE void drawLimitedControl(Rules rules, whole stream, whole steps, real *inputs) {
    const uint lows[CONTROL_SIZE] = CONTROL_LOW_BITS;
    const uint spans[CONTROL_SIZE] = CONTROL_SPAN_BITS;
    UNROLLED for (uint i = 0; i < CONTROL_SIZE; i++) {
        real low = (real)(floatOfBits(lows[i]));
        real span = (real)(floatOfBits(spans[i]));
        whole share = min(3u * (drawBits(stream, DRAW_CONTROL + i) >> 9), (whole)(5u << 22));
        real control = fma(toReal(share - min(share, (whole)(1u << 22))) * 0x1p-24f, span, low);
        GLOBAL const RateLimit *limit = rules->limits + i;
        if (limit->coordinate != NONE) {
            real value = coordinateOf(inputs, limit->coordinate);
            real perUnit = limit->gain / toReal(steps);
            control = larger(fma(limit->low - value, perUnit, (real)(limit->neutral)), control);
            control = smaller(fma(limit->high - value, perUnit, (real)(limit->neutral)), control);
            control = smaller(low + span, larger(low, control));
        }
        inputs[CONTROL + i] = control;
    }
}

// Returns the whole part of a value, from 0 up to a limit.
DEVICE whole wholePart(real value, uint limit) {
    return toWhole(smaller(larger(value, (real)(0.0f)), (real)((float)limit)));
}

DEVICE whole slotOf(Rules rules, whole stream, real cost) {
    return (((stream >> 16) * rules->slotsPerLayer) >> 16) * COST_LAYERS + wholePart(cost * rules->layersPerCost, COST_LAYERS - 1u);
}

DEVICE uint rankOf(Rules rules, float estimate) {
    float rank = estimate * rules->ranksPerCost;
    return rank < (float)LAST_RANK ? (uint)rank : LAST_RANK;
}

#define NODE_MASK ((1u << NODE_BITS) - 1u)

DEVICE real lengthOf(const real *vector) {
    return sqrt(fma(vector[2], vector[2], fma(vector[1], vector[1], vector[0] * vector[0])));
}

DEVICE real wayFrom(Rules rules, GLOBAL const float *planes, const real *point) {
    whole voxel = (whole)(0u);
    UNROLLED for (int axis = 2; axis >= 0; axis--) {
        GLOBAL const FieldAxis *along = rules->axes + axis;
        voxel = voxel * along->voxels + wholePart((point[axis] + along->halfSide) * along->scale, along->voxels - 1u);
    }
    real plane[4];
    for (uint lane = 0; lane < LANES; lane++) {
        UNROLLED for (uint i = 0; i < 4u; i++) {
            realLane(plane[i], lane) = planes[4u * wholeLane(voxel, lane) + i];
        }
    }
    return fma(plane[0], point[0], fma(plane[1], point[1], fma(plane[2], point[2], plane[3])));
}

DEVICE real costToGo(Rules rules, GLOBAL const float *planes, const real *state, const real *measures, real direct) {
    real distance = direct;
    if (rules->axes[0].voxels != 0u) {
        real here[3];
        real move[3];
        real ahead[3];
        real gap[3];
        UNROLLED for (int axis = 0; axis < 3; axis++) {
            GLOBAL const FieldAxis *along = rules->axes + axis;
            here[axis] = coordinateOf(state, along->position);
            move[axis] = fma((real)(rules->accelerationWeight), measureOf(measures, along->acceleration),
                             rules->velocityWeight * measureOf(measures, along->velocity));
            ahead[axis] = here[axis] + move[axis];
            gap[axis] = here[axis] - along->goal;
        }
        real reach = lengthOf(move);
        real now = wayFrom(rules, planes, here);
        real then = wayFrom(rules, planes, ahead);
        truth clear = fabs(then - now) <= 1.5f * reach;
        UNROLLED for (int axis = 0; axis < 3; axis++) {
            clear &= fabs(ahead[axis]) <= rules->axes[axis].halfSide;
        }
        distance = clear ? then : now < reach + rules->tolerance ? now : fma((real)(0.5f), reach, now);
        if (rules->approach != 0.0f) {
            distance = fma(larger(direct - lengthOf(gap), (real)(0.0f)), rules->approach / (rules->approach + fabs(now)), distance);
        }
    }
    return larger(rules->costPerDistance * distance, (real)(0.0f));
}
