package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.backend.Slabs;

/**
 * All the generated code of a program, for one vector width.
 *
 * @param step advances lanes by one step
 * @param slabs finds where their swept volumes lie in the obstacles' index
 * @param finish measures lanes that have ended
 */
record ProgramKernels(Kernel step, Kernel slabs, Kernel finish) {
    static ProgramKernels compile(RolloutProgram program, int width) {
        Layout layout = new Layout(program);
        return new ProgramKernels(
                KernelWriter.compile(program.step(), layout.stepOutputRows(), Layout.STEP_STRIDE, width),
                KernelWriter.compile(Slabs.tape(layout.sweepRows), layout.slabRows(), Layout.STEP_STRIDE, width),
                KernelWriter.compile(program.finish(), layout.finishOutputRows(), Layout.END_STRIDE, width));
    }

    int scratchSize() {
        return Math.max(step.scratchSize(), Math.max(slabs.scratchSize(), finish.scratchSize()));
    }
}
