package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.backend.Tape.Instruction;
import io.github.kinopax.api.backend.Tape.Op;
import java.util.ArrayList;
import java.util.List;

/** Collects float instructions, merging repeated ones and dropping unused ones. Values are instruction numbers. */
public final class TapeBuilder {
    private final ValueNumbers distinct = new ValueNumbers();
    private final List<Step> steps = new ArrayList<>();

    private record Step(Op op, int[] operands, int immediate) {}

    public int constant(double value) {
        return leaf(Op.CONSTANT, Float.floatToIntBits((float) value));
    }

    public int leaf(Op op, int immediate) {
        return add(new Step(op, new int[0], immediate));
    }

    public int op(Op op, int... operands) {
        return add(new Step(op, operands, 0));
    }

    public int min(int a, int b) {
        return op(Op.IF_AT_MOST, a, b, a, b);
    }

    public int max(int a, int b) {
        return op(Op.IF_AT_MOST, a, b, b, a);
    }

    private int add(Step step) {
        int number = distinct.number(step.op, step.operands, step.immediate);
        if (number == steps.size()) {
            steps.add(step);
        }
        return number;
    }

    public Tape build(int[] outputs) {
        boolean[] used = new boolean[steps.size()];
        for (int output : outputs) {
            used[output] = true;
        }
        for (int i = used.length - 1; i >= 0; i--) {
            for (int operand : steps.get(i).operands) {
                used[operand] |= used[i];
            }
        }
        int[] renumbered = new int[used.length];
        List<Instruction> kept = new ArrayList<>();
        for (int i = 0; i < used.length; i++) {
            if (used[i]) {
                Step step = steps.get(i);
                renumbered[i] = kept.size();
                kept.add(new Instruction(step.op, renumber(step.operands, renumbered), step.immediate));
            }
        }
        return new Tape(kept, renumber(outputs, renumbered));
    }

    private static List<Integer> renumber(int[] values, int[] renumbered) {
        List<Integer> list = new ArrayList<>(values.length);
        for (int value : values) {
            list.add(renumbered[value]);
        }
        return list;
    }
}
