// A rollout as RolloutProgram defines it, and the kernel of Engine.rollOut.

// The model's inputs are the state, the cost and the control. Its step yields the state, the cost, a status and sweeps.
#define COST STATE_SIZE
#define CONTROL (STATE_SIZE + 1)
#define INPUT_SIZE (CONTROL + CONTROL_SIZE)
#define STATUS (STATE_SIZE + 1)

typedef struct {
    truth valid;
    whole stepsTaken;
    real measures[MEASURE_COUNT];
} Outcome;

// The steps of its rollouts that one launch makes. Between legs a rollout is a record in `paused`.
typedef struct {
    GLOBAL uint *paused;
    uint from;
    uint until;
} Leg;

#define TO_THE_END 0xFFFFFFFFu
#define PAUSED_TAKEN (COST + 1)
#define PAUSED_FLAGS (COST + 2)
#define PAUSED_SIZE (COST + 3)
#define FLAG_VALID 1u
#define FLAG_RUNNING 2u

DEVICE void saveField(Leg leg, whole records, uint field, whole values) {
    for (uint lane = 0; lane < LANES; lane++) {
        leg.paused[(size_t)wholeLane(records, lane) * PAUSED_SIZE + field] = wholeLane(values, lane);
    }
}

DEVICE whole savedField(Leg leg, whole records, uint field) {
    whole values;
    for (uint lane = 0; lane < LANES; lane++) {
        wholeLane(values, lane) = leg.paused[(size_t)wholeLane(records, lane) * PAUSED_SIZE + field];
    }
    return values;
}

// Advances each lane's inputs by up to its number of steps. A lane of no steps is idle. Only the last leg's outcome counts.
DEVICE Outcome simulate(Scene scene, real *inputs, whole steps, Leg leg, whole records) {
    GLOBAL const float *uniforms = (GLOBAL const float *)scene + SCENE_UNIFORMS;
    whole taken = (whole)(0u);
    truth running = taken < steps;
    truth valid = running;
    if (leg.from != 0u) {
        UNROLLED for (int i = 0; i <= COST; i++) {
            inputs[i] = realOfBits(savedField(leg, records, i));
        }
        taken = savedField(leg, records, PAUSED_TAKEN);
        whole flags = savedField(leg, records, PAUSED_FLAGS);
        valid = (flags & FLAG_VALID) != 0u;
        running = (flags & FLAG_RUNNING) != 0u;
    }
    do {
        real next[STEP_OUTPUTS];
        modelStep(inputs, uniforms, next);
        UNROLLED for (int i = 0; i <= COST; i++) {
            inputs[i] = running ? next[i] : inputs[i];
        }
        taken = running ? taken + 1u : taken;
        truth clear = running & (next[STATUS] != STATUS_INVALID);
#define TEST_SWEEP(at, oriented) clear = missAll(scene, clear, next + (at), oriented);
        FOR_EACH_SWEEP(TEST_SWEEP)
        valid = running ? clear : valid;
        running = clear & (next[STATUS] != STATUS_ARRIVED) & (taken < steps);
    } while (laneBits(running & (taken < leg.until)) != 0u);
    if (leg.until != TO_THE_END) {
        UNROLLED for (int i = 0; i <= COST; i++) {
            saveField(leg, records, i, bitsOfReal(inputs[i]));
        }
        saveField(leg, records, PAUSED_TAKEN, taken);
        whole none = (whole)(0u);
        saveField(leg, records, PAUSED_FLAGS, (valid ? none + FLAG_VALID : none) | (running ? none + FLAG_RUNNING : none));
    }

    Outcome outcome;
    outcome.valid = valid;
    outcome.stepsTaken = taken;
    modelFinish(inputs, uniforms, outcome.measures);
    return outcome;
}

// Both arrays hold one row of `width` words for each quantity; DeviceBatches names the rows.
KERNEL rollOut(Scene scene, GLOBAL const uint *RESTRICT requests, GLOBAL uint *RESTRICT results, GLOBAL uint *paused,
               uint width, uint fromStep, uint untilStep) {
    size_t row = width;
    uint first = (groupId() * GROUP_SIZE + itemId()) * LANES;
    if (first >= width) {
        return;
    }
    real inputs[INPUT_SIZE];
    UNROLLED for (int i = 0; i < INPUT_SIZE; i++) {
        inputs[i] = i == COST ? (real)(0.0f) : realOfBits(loadLanes(requests + i * row + first));
    }
    Leg leg = {paused, fromStep, untilStep};
    Outcome outcome = simulate(scene, inputs, loadLanes(requests + COST * row + first), leg, first + LANE_INDICES);

    UNROLLED for (int i = 0; i <= COST; i++) {
        storeLanes(bitsOfReal(inputs[i]), results + i * row + first);
    }
    storeLanes(outcome.valid ? outcome.stepsTaken : ~outcome.stepsTaken, results + STATUS * row + first);
    UNROLLED for (int i = 0; i < MEASURE_COUNT; i++) {
        storeLanes(bitsOfReal(outcome.measures[i]), results + (STATUS + 1 + i) * row + first);
    }
}
