// RandomStreams, and the random rollouts of RolloutProgram. A key comes as its two halves.

DEVICE whole mixBits(whole value) {
    whole h = (value ^ (value >> 16)) * 0x85EBCA6Bu;
    h = (h ^ (h >> 13)) * 0xC2B2AE35u;
    return h ^ (h >> 16);
}

DEVICE whole streamOf(uint keyLow, uint keyHigh, whole index) {
    return mixBits(index + keyLow) ^ keyHigh;
}

DEVICE whole drawBits(whole stream, uint draw) {
    return mixBits(stream + draw * 0x9E3779B9u);
}

DEVICE real drawUnit(whole stream, uint draw) {
    return toReal(drawBits(stream, draw) >> 8) * 0x1p-24f;
}

// Returns by how many steps a random rollout outlasts the shortest.
DEVICE whole drawExtraSteps(whole stream, uint choices) {
    return ((drawBits(stream, DRAW_STEPS) >> 16) * choices) >> 16;
}

DEVICE void drawControl(whole stream, real *control) {
    const uint low[CONTROL_SIZE] = CONTROL_LOW_BITS;
    const uint span[CONTROL_SIZE] = CONTROL_SPAN_BITS;
    UNROLLED for (uint i = 0; i < CONTROL_SIZE; i++) {
        control[i] = fma(drawUnit(stream, DRAW_CONTROL + i), (real)(floatOfBits(span[i])), (real)(floatOfBits(low[i])));
    }
}
