package io.github.kinopax.core.internal.backend;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.internal.Fma;

/** Runs a tape one instruction at a time: the definition of what every backend computes. */
public final class TapeInterpreter {
    private final Tape tape;

    /** Four operands to an instruction, padded with zeros. */
    private final int[] operands;

    public TapeInterpreter(Tape tape) {
        this.tape = tape;
        operands = new int[4 * tape.instructions().size()];
        for (int i = 0; i < tape.instructions().size(); i++) {
            int at = 4 * i;
            for (int operand : tape.instructions().get(i).operands()) {
                operands[at++] = operand;
            }
        }
    }

    /** Returns the tape's outputs. */
    public float[] run(float[] inputs, float[] uniforms) {
        float[] values = new float[tape.instructions().size()];
        for (int i = 0; i < values.length; i++) {
            Tape.Instruction instruction = tape.instructions().get(i);
            float a = values[operands[4 * i]];
            float b = values[operands[4 * i + 1]];
            float c = values[operands[4 * i + 2]];
            values[i] = switch (instruction.op()) {
                case CONSTANT -> Float.intBitsToFloat(instruction.immediate());
                case INPUT -> inputs[instruction.immediate()];
                case UNIFORM -> uniforms[instruction.immediate()];
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case MULTIPLY -> a * b;
                case DIVIDE -> a / b;
                case FMA -> Fma.of(a, b, c);
                case NEGATE -> -a;
                case ABS -> Math.abs(a);
                case SQRT -> (float) Math.sqrt(a);
                case IF_AT_MOST -> a <= b ? c : values[operands[4 * i + 3]];
                case TO_EXPONENT -> Float.intBitsToFloat(Float.floatToRawIntBits(a) << 23);
                case FROM_EXPONENT -> Float.intBitsToFloat((Float.floatToRawIntBits(a) >>> 23) | 0x4B000000);
            };
        }
        float[] outputs = new float[tape.outputs().size()];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = values[tape.outputs().get(i)];
        }
        return outputs;
    }
}
