package io.github.kinopax.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.backend.Tape.Instruction;
import io.github.kinopax.api.backend.Tape.Op;
import io.github.kinopax.api.internal.Fma;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way of doing without fused multiply-add gives the bits of {@link Math#fma(float, float, float)}. */
class FmaEmulationTest {
    private static final int LANES = 16;
    private static final float[] EDGES = {
        0,
        Float.MIN_VALUE,
        Float.MIN_NORMAL,
        0x1p-75f,
        0x1p-24f,
        0.5f,
        1,
        Math.nextUp(1f),
        3,
        0x1p64f,
        Float.MAX_VALUE,
        Float.POSITIVE_INFINITY,
        Float.NaN
    };
    private static final List<float[]> CASES = cases();

    private static List<float[]> cases() {
        List<float[]> cases = new ArrayList<>();
        for (float a : EDGES) {
            for (float b : EDGES) {
                for (float c : EDGES) {
                    addWithEachSign(cases, a, b, c);
                }
            }
        }
        Random random = new Random(1);
        for (int i = 0; i < 1500; i++) {
            float a = (float) random.nextGaussian();
            float b = (float) random.nextGaussian();
            addWithEachSign(cases, a, b, (float) random.nextGaussian());
            addWithEachSign(cases, a, b, a * b);
            addWithEachSign(cases, anyFloat(random), anyFloat(random), anyFloat(random));
            // The product, 1 - 2^-46 scaled, is just short of half of the addend's last place.
            for (float c : new float[] {anyFloat(random), Float.MIN_VALUE * random.nextInt(1 << 23), Float.MAX_VALUE}) {
                int half = Math.max(Math.getExponent(c), Float.MIN_EXPONENT) - 24;
                addWithEachSign(
                        cases, Math.scalb(1 + 0x1p-23f, half / 2), Math.scalb(1 - 0x1p-23f, half - half / 2), c);
            }
            // The product lies halfway between two floats, and an addend that a double would lose decides.
            addWithEachSign(cases, 4097 + 2 * random.nextInt(800), 4097, Math.scalb(1f, -random.nextInt(20, 149)));
        }
        return cases;
    }

    private static float anyFloat(Random random) {
        return Float.intBitsToFloat(random.nextInt());
    }

    private static void addWithEachSign(List<float[]> cases, float a, float b, float c) {
        cases.addAll(List.of(
                new float[] {a, b, c}, new float[] {a, b, -c}, new float[] {-a, b, c}, new float[] {a, -b, -c}));
    }

    @Test
    void roundingTwiceFailsOnNormalSubnormalAndTheLargestResults() {
        List<Float> missed = CASES.stream()
                .filter(x -> Float.compare((float) ((double) x[0] * x[1] + x[2]), Math.fma(x[0], x[1], x[2])) != 0)
                .map(x -> Math.abs(Math.fma(x[0], x[1], x[2])))
                .toList();

        assertThat(missed).hasSizeGreaterThan(1000).contains(Float.MAX_VALUE).anyMatch(x -> x < Float.MIN_NORMAL);
    }

    @Test
    void theMethod() {
        CASES.forEach(x -> expect(Fma.emulated(x[0], x[1], x[2]), x[0], x[1], x[2]));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8, 16})
    void generatedCode(int width) {
        check(new Instruction(Op.INPUT, List.of(), 1), width);
    }

    @ParameterizedTest
    @ValueSource(floats = {2, -0.5f, 0x1p-126f, 0x1p-127f, 0x1p127f, -0f, 4097, Float.POSITIVE_INFINITY})
    void vectorCodeWithAConstantFactor(float factor) {
        check(new Instruction(Op.CONSTANT, List.of(), Float.floatToRawIntBits(factor)), 4);
    }

    private static void check(Instruction factor, int width) {
        Tape tape = new Tape(
                List.of(
                        new Instruction(Op.INPUT, List.of(), 0),
                        factor,
                        new Instruction(Op.INPUT, List.of(), 2),
                        new Instruction(Op.FMA, List.of(0, 1, 2), 0)),
                List.of(3));
        Kernel kernel = KernelWriter.compile(tape, new int[] {3}, LANES, width, false);
        float[] block = new float[4 * LANES];
        for (int first = 0; first < CASES.size(); first += LANES) {
            for (int i = 0; i < 3 * LANES; i++) {
                block[i] = CASES.get((first + i % LANES) % CASES.size())[i / LANES];
            }
            kernel.run(block, LANES, new float[0], new float[kernel.scratchSize()]);
            for (int lane = 0; lane < LANES; lane++) {
                float b = factor.op() == Op.INPUT ? block[LANES + lane] : Float.intBitsToFloat(factor.immediate());
                expect(block[3 * LANES + lane], block[lane], b, block[2 * LANES + lane]);
            }
        }
    }

    private static void expect(float actual, float a, float b, float c) {
        if (Float.compare(actual, Math.fma(a, b, c)) != 0) {
            fail("fma(%a, %a, %a) is %a, not %a", a, b, c, Math.fma(a, b, c), actual);
        }
    }
}
