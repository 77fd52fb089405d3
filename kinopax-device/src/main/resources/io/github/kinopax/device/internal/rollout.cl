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

// Advances each lane's inputs by up to its number of steps. A lane of no steps is idle.
DEVICE Outcome simulate(Scene scene, real *inputs, whole steps) {
    GLOBAL const float *uniforms = (GLOBAL const float *)scene + SCENE_UNIFORMS;
    whole taken = (whole)(0u);
    truth running = taken < steps;
    truth valid = running;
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
    } while (laneBits(running) != 0u);

    Outcome outcome;
    outcome.valid = valid;
    outcome.stepsTaken = taken;
    modelFinish(inputs, uniforms, outcome.measures);
    return outcome;
}

// Both arrays hold one row of `width` words for each quantity; DeviceBatches names the rows.
KERNEL rollOut(Scene scene, GLOBAL const uint *RESTRICT requests, GLOBAL uint *RESTRICT results, uint width) {
    size_t row = width;
    uint first = (groupId() * GROUP_SIZE + itemId()) * LANES;
    if (first >= width) {
        return;
    }
    real inputs[INPUT_SIZE];
    UNROLLED for (int i = 0; i < INPUT_SIZE; i++) {
        inputs[i] = i == COST ? (real)(0.0f) : realOfBits(loadLanes(requests + i * row + first));
    }
    Outcome outcome = simulate(scene, inputs, loadLanes(requests + COST * row + first));

    UNROLLED for (int i = 0; i <= COST; i++) {
        storeLanes(bitsOfReal(inputs[i]), results + i * row + first);
    }
    storeLanes(outcome.valid ? outcome.stepsTaken : ~outcome.stepsTaken, results + STATUS * row + first);
    UNROLLED for (int i = 0; i < MEASURE_COUNT; i++) {
        storeLanes(bitsOfReal(outcome.measures[i]), results + (STATUS + 1 + i) * row + first);
    }
}
