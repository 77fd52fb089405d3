package io.github.kinopax.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.backend.Tape.Instruction;
import io.github.kinopax.api.backend.Tape.Op;
import io.github.kinopax.core.internal.backend.TapeInterpreter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelWriterTest {
    private static final int INPUTS = 4;
    private static final int OUTPUTS = 60;
    private static final int LANES = 32;
    private static final float[] SPECIAL = {0f, -0f, Float.NaN, Float.POSITIVE_INFINITY, Float.MIN_VALUE};

    /** Returns a tape of every operation, whose first two outputs swap its first two inputs in place. */
    private static Tape randomTape(Random random) {
        List<Instruction> code = new ArrayList<>();
        for (int i = 0; i < INPUTS; i++) {
            code.add(new Instruction(Op.INPUT, List.of(), i));
        }
        code.add(new Instruction(Op.UNIFORM, List.of(), 1));
        code.add(new Instruction(Op.CONSTANT, List.of(), Float.floatToIntBits(0.7f)));
        // The bits of a computed NaN are not defined, so only inputs are taken apart.
        code.add(new Instruction(Op.TO_EXPONENT, List.of(2), 0));
        code.add(new Instruction(Op.FROM_EXPONENT, List.of(3), 0));
        while (code.size() < 800) {
            Op op = Op.values()[random.nextInt(Op.ADD.ordinal(), Op.TO_EXPONENT.ordinal())];
            int arity = op == Op.IF_AT_MOST ? 4 : op == Op.FMA ? 3 : op.compareTo(Op.FMA) < 0 ? 2 : 1;
            code.add(new Instruction(
                    op, random.ints(arity, 0, code.size()).boxed().toList(), 0));
        }
        List<Integer> outputs = new ArrayList<>(List.of(1, 0, 4, 5, 6, 7));
        random.ints(OUTPUTS - outputs.size(), 0, code.size()).forEach(outputs::add);
        return new Tape(code, outputs);
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, true", "4, true", "8, true", "16, true", "1, false", "4, false", "16, false"})
    void generatedCodeGivesTheInterpretersBits(int width, boolean fused) {
        Random random = new Random(width);
        Tape tape = randomTape(random);
        float[] uniforms = {9, -1.5f};
        float[] block = new float[OUTPUTS * LANES];
        float[][] expected = new float[LANES][];
        for (int lane = 0; lane < LANES; lane++) {
            float[] inputs = new float[INPUTS];
            for (int i = 0; i < INPUTS; i++) {
                inputs[i] = i == 0 && lane < SPECIAL.length ? SPECIAL[lane] : (float) random.nextGaussian();
                block[i * LANES + lane] = inputs[i];
            }
            expected[lane] = new TapeInterpreter(tape).run(inputs, uniforms);
        }

        Kernel kernel = KernelWriter.compile(tape, IntStream.range(0, OUTPUTS).toArray(), LANES, width, fused);
        kernel.run(block, LANES, uniforms, new float[kernel.scratchSize()]);

        for (int i = 0; i < block.length; i++) {
            assertThat(Float.floatToIntBits(block[i]))
                    .as("output %d of lane %d", i / LANES, i % LANES)
                    .isEqualTo(Float.floatToIntBits(expected[i % LANES][i / LANES]));
        }
    }
}
