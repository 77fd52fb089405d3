package io.github.kinopax.cpu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.core.internal.backend.TapeBuilder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A stage that HotSpot's first compiler refuses never reaches the second, and its model never gets vector code. */
class StageSizeTest {
    private static final int LENGTH = 300;
    private static final int CALLS_TO_COMPILE = 400;
    private static final Map<Tape.Op, Integer> OPERANDS = Map.ofEntries(
            Map.entry(Tape.Op.ADD, 2),
            Map.entry(Tape.Op.SUBTRACT, 2),
            Map.entry(Tape.Op.MULTIPLY, 2),
            Map.entry(Tape.Op.DIVIDE, 2),
            Map.entry(Tape.Op.FMA, 3),
            Map.entry(Tape.Op.NEGATE, 1),
            Map.entry(Tape.Op.ABS, 1),
            Map.entry(Tape.Op.SQRT, 1),
            Map.entry(Tape.Op.IF_AT_MOST, 4),
            Map.entry(Tape.Op.TO_EXPONENT, 1),
            Map.entry(Tape.Op.FROM_EXPONENT, 1));

    @Tag("slow")
    @Test
    void aStageFullOfAnyOneOperationIsCompiled() throws Exception {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-Xbatch",
                        "-XX:TieredStopAtLevel=3",
                        "-XX:+PrintCompilation",
                        "-cp",
                        System.getProperty("java.class.path"),
                        StageSizeTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String printed = new String(java.getInputStream().readAllBytes(), UTF_8);
        assertThat(java.waitFor()).isZero();
        assertThat(printed.lines().filter(line -> line.contains("::stage")))
                .hasSizeGreaterThan(2 * OPERANDS.size())
                .noneMatch(line -> line.contains("SKIPPED"));
    }

    public static void main(String[] args) {
        OPERANDS.forEach((op, operands) -> {
            TapeBuilder tape = new TapeBuilder();
            int[] values = IntStream.range(0, LENGTH)
                    .map(i -> tape.leaf(Tape.Op.INPUT, i))
                    .toArray();
            for (int i = operands; i < LENGTH; i++) {
                values[i] = tape.op(op, Arrays.copyOfRange(values, i - operands, i));
            }
            run(tape.build(new int[] {values[LENGTH - 1]}));
        });
        for (Tape.Op leaf : List.of(Tape.Op.INPUT, Tape.Op.UNIFORM, Tape.Op.CONSTANT)) {
            TapeBuilder tape = new TapeBuilder();
            int value = tape.leaf(Tape.Op.INPUT, 0);
            for (int i = 0; i < LENGTH; i += 3) {
                value = tape.op(
                        Tape.Op.IF_AT_MOST, value, tape.leaf(leaf, i), tape.leaf(leaf, i + 1), tape.leaf(leaf, i + 2));
            }
            run(tape.build(new int[] {value}));
        }
        TapeBuilder tape = new TapeBuilder();
        int[] same = new int[LENGTH];
        Arrays.fill(same, tape.op(Tape.Op.ABS, tape.leaf(Tape.Op.INPUT, 0)));
        run(tape.build(same));
    }

    private static void run(Tape tape) {
        int[] rows = IntStream.range(0, tape.outputs().size()).toArray();
        Kernel kernel = KernelWriter.compile(tape, rows, Layout.STEP_STRIDE, VectorApi.preferredWidth());
        float[] block = new float[LENGTH * Layout.STEP_STRIDE];
        for (int call = 0; call < CALLS_TO_COMPILE; call++) {
            kernel.run(block, 1, new float[LENGTH], new float[kernel.scratchSize()]);
        }
    }
}
