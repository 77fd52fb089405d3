package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Tape;
import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The code of the programs compiled last, so that a new planner for a known model finds it already warm. */
final class Gears {
    private static final int KEPT = 16;
    private static final Map<IntBuffer, Gear> RECENT = new LinkedHashMap<>(KEPT, 0.75f, true);

    private Gears() {}

    static synchronized Gear of(RolloutProgram program, int width) {
        Gear gear = RECENT.computeIfAbsent(key(program, width), key -> Gear.compile(program, width));
        if (RECENT.size() > KEPT) {
            RECENT.remove(RECENT.keySet().iterator().next());
        }
        return gear;
    }

    /** Lists all that the generated code depends on. */
    private static IntBuffer key(RolloutProgram program, int width) {
        Layout layout = new Layout(program);
        List<Tape> tapes = List.of(program.step(), program.finish());
        int size = 4 + layout.sweepRows.length;
        for (Tape tape : tapes) {
            size += 2 + 6 * tape.instructions().size() + tape.outputs().size();
        }
        IntBuffer key = IntBuffer.allocate(size);
        key.put(width)
                .put(layout.stateSize)
                .put(layout.controlSize)
                .put(layout.statusRow)
                .put(layout.sweepRows);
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
