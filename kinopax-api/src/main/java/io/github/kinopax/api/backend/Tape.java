package io.github.kinopax.api.backend;

import java.util.List;

/**
 * A straight-line program over 32-bit floats. Every operation is rounded as IEEE 754 says, on its own: a backend must
 * neither fuse nor reorder them.
 *
 * @param instructions each computes one value from those of earlier instructions
 * @param outputs the instructions whose values are the results, in order; one may appear twice
 */
public record Tape(List<Instruction> instructions, List<Integer> outputs) {
    /** Copies the lists. */
    public Tape {
        instructions = List.copyOf(instructions);
        outputs = List.copyOf(outputs);
    }

    /** What an instruction computes from its operands a, b, c and d. */
    public enum Op {
        /** The float whose bits are the immediate. It may be infinite or NaN. */
        CONSTANT,
        /** The input whose index is the immediate. */
        INPUT,
        /** The element of {@link Scene#uniforms()} whose index is the immediate. */
        UNIFORM,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        /** {@code a * b + c}, rounded once. */
        FMA,
        NEGATE,
        ABS,
        SQRT,
        /** {@code a <= b ? c : d}, which is d if a or b is NaN. */
        IF_AT_MOST,
        /** The float whose bits are {@code bits(a) << 23}. */
        TO_EXPONENT,
        /** The float whose bits are {@code bits(a) >>> 23 | 0x4B000000}. */
        FROM_EXPONENT
    }

    /**
     * One operation.
     *
     * @param op what it computes
     * @param operands the indices of earlier instructions
     * @param immediate the argument of an operation that has no operands, and otherwise 0
     */
    public record Instruction(Op op, List<Integer> operands, int immediate) {
        /** Copies the operands. */
        public Instruction {
            operands = List.copyOf(operands);
        }
    }
}
