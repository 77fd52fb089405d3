package io.github.kinopax.cpu;

/**
 * A tape compiled for one vector width.
 *
 * @param code the generated code
 * @param width the lanes that one call covers
 * @param scratchSize the floats of scratch memory that it needs
 */
record Kernel(LaneCode code, int width, int scratchSize) {
    /** Runs the first lanes of a block, and up to a vector's worth beyond them. */
    void run(float[] block, int lanes, float[] uniforms, float[] scratch) {
        for (int lane = 0; lane < lanes; lane += width) {
            code.run(block, lane, uniforms, scratch);
        }
    }
}
