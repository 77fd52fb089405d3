package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.RolloutProgram;

/**
 * Both tapes of a program, compiled for one vector width.
 *
 * @param step advances lanes by one step
 * @param finish measures lanes that have ended
 */
record Gear(Kernel step, Kernel finish) {
    static Gear compile(RolloutProgram program, int width) {
        Layout layout = new Layout(program);
        return new Gear(
                KernelWriter.compile(program.step(), layout.stepOutputRows(), Layout.STEP_STRIDE, width),
                KernelWriter.compile(program.finish(), layout.finishOutputRows(), Layout.END_STRIDE, width));
    }

    int scratchSize() {
        return Math.max(step.scratchSize(), finish.scratchSize());
    }
}
