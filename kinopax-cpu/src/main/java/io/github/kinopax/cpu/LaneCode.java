package io.github.kinopax.cpu;

/** A tape as generated code. */
interface LaneCode {
    /** Runs the tape on one vector of a block's lanes, or on one lane if the code is scalar. */
    void run(float[] block, int lane, float[] uniforms, float[] scratch);
}
