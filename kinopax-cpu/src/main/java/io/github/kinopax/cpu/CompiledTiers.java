package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Tape;
import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One program's code. Recent programs keep theirs, so that a new planner for a known model finds it already warm. */
final class CompiledTiers {
    private static final int KEPT = 16;
    private static final Map<IntBuffer, CompiledTiers> RECENT = new LinkedHashMap<>(KEPT, 0.75f, true);

    /** The time that all engines have spent in this program's rollouts before its vector code was ready. */
    final AtomicLong workedNanos = new AtomicLong();

    /** The vector code, once it has proved faster than the scalar code. */
    volatile @Nullable ProgramKernels proven;

    private final Map<Integer, ProgramKernels> byWidth = new ConcurrentHashMap<>();

    private CompiledTiers() {}

    static synchronized CompiledTiers of(RolloutProgram program) {
        CompiledTiers compiled = RECENT.computeIfAbsent(key(program), key -> new CompiledTiers());
        if (RECENT.size() > KEPT) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return compiled;
    }

    /** Returns the code for one width. The program is passed in, since it may hold a user's objects. */
    ProgramKernels kernels(RolloutProgram program, int width) {
        return byWidth.computeIfAbsent(width, key -> ProgramKernels.compile(program, width));
    }

    /** Lists all that the generated code depends on. */
    private static IntBuffer key(RolloutProgram program) {
        Layout layout = new Layout(program);
        List<Tape> tapes = List.of(program.step(), program.finish());
        int size = 3 + layout.sweepRows.length;
        for (Tape tape : tapes) {
            size += 2 + 6 * tape.instructions().size() + tape.outputs().size();
        }
        IntBuffer key = IntBuffer.allocate(size);
        key.put(layout.stateSize).put(layout.controlSize).put(layout.statusRow).put(layout.sweepRows);
        for (Tape tape : tapes) {
            key.put(tape.instructions().size()).put(tape.outputs().size());
            for (Tape.Instruction instruction : tape.instructions()) {
                key.put(instruction.op().ordinal()).put(instruction.immediate());
                for (int operand : instruction.operands()) {
                    key.put(operand);
                }
            }
            for (int output : tape.outputs()) {
                key.put(output);
            }
        }
        return key.flip();
    }
}
