package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.Tape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reorders a tape so that multiply-adds which do not depend on each other are neighbours. An emulated one is a long
 * chain of instructions, and the processor looks too few of those ahead to find the next polynomial by itself.
 */
final class Interleaving {
    private Interleaving() {}

    /** Returns a tape with the same outputs, sorted by how many multiply-adds lead up to each instruction. */
    static Tape of(Tape tape) {
        List<Tape.Instruction> code = tape.instructions();
        int[] depth = new int[code.size()];
        for (int i = 0; i < depth.length; i++) {
            for (int operand : code.get(i).operands()) {
                depth[i] = Math.max(depth[i], depth[operand]);
            }
            depth[i] += code.get(i).op() == Tape.Op.FMA ? 1 : 0;
        }
        // The sort is stable, so an operand of the same depth stays ahead.
        List<Integer> order = IntStream.range(0, depth.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> depth[i]))
                .toList();
        int[] place = new int[depth.length];
        List<Tape.Instruction> sorted = new ArrayList<>();
        for (int i : order) {
            Tape.Instruction old = code.get(i);
            place[i] = sorted.size();
            sorted.add(new Tape.Instruction(old.op(), moved(old.operands(), place), old.immediate()));
        }
        return new Tape(sorted, moved(tape.outputs(), place));
    }

    private static List<Integer> moved(List<Integer> indices, int[] place) {
        return indices.stream().map(i -> place[i]).toList();
    }
}
