package io.github.kinopax.cpu;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.internal.Fma;
import io.github.kinopax.core.internal.backend.GeneratedClass;
import io.github.kinopax.core.internal.backend.Stages;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;

/** Writes a tape as a class whose methods each run a stage of it, without a branch. */
final class KernelWriter {
    private static final String SIGNATURE = "([FI[F[F)V";
    private static final int BLOCK = 0;
    private static final int LANE = 1;
    private static final int UNIFORMS = 2;
    private static final int SCRATCH = 3;

    private final Tape tape;
    private final int[] outputRows;
    private final int stride;
    private final int width;
    private final Dialect dialect;

    /** The nodes: the tape's instructions, then a read of each output, then a write of each. */
    private final int[][] operands;

    private final int firstRead;
    private final int firstWrite;
    private final Stages stages;

    private KernelWriter(Tape tape, int[] outputRows, int stride, int lanes, boolean fused) {
        this.tape = tape;
        this.outputRows = outputRows;
        this.stride = stride;
        width = fused ? lanes : Math.min(lanes, Layout.MAX_WIDTH / 2); // No vector holds more doubles.
        dialect = width == 1 ? new ScalarDialect(fused) : new VectorDialect(width, fused, SCRATCH + 1);
        firstRead = tape.instructions().size();
        firstWrite = firstRead + outputRows.length;
        operands = new int[firstWrite + outputRows.length][];
        for (int node = 0; node < firstRead; node++) {
            var list = tape.instructions().get(node).operands();
            operands[node] = new int[list.size()];
            for (int i = 0; i < list.size(); i++) {
                operands[node][i] = list.get(i);
            }
        }
        // Outputs overwrite inputs, so they are written last, and one that is an input is read before that.
        for (int i = 0; i < outputRows.length; i++) {
            int output = tape.outputs().get(i);
            boolean isInput = tape.instructions().get(output).op() == Tape.Op.INPUT;
            operands[firstRead + i] = isInput ? new int[] {output} : new int[0];
            operands[firstWrite + i] = new int[] {isInput ? firstRead + i : output};
        }
        stages = new Stages(operands, dialect.stageSize(), this::sizeOf, dialect.sizeOf(Tape.Op.INPUT));
    }

    private int sizeOf(int node) {
        return dialect.sizeOf(node < firstRead ? tape.instructions().get(node).op() : Tape.Op.INPUT);
    }

    /** Compiles a tape for blocks whose rows are {@code stride} apart. Input i is row i. */
    static Kernel compile(Tape tape, int[] outputRows, int stride, int width) {
        return compile(tape, outputRows, stride, width, Fma.IN_HARDWARE);
    }

    /** Compiles with or without the processor's fused multiply-add. Without it, the kernel may be narrower. */
    static Kernel compile(Tape tape, int[] outputRows, int stride, int width, boolean fused) {
        return new KernelWriter(fused ? tape : Interleaving.of(tape), outputRows, stride, width, fused).write();
    }

    private Kernel write() {
        GeneratedClass<LaneCode> generated =
                new GeneratedClass<>(MethodHandles.lookup(), "Lanes" + width, LaneCode.class);
        MethodVisitor run = generated.method(ACC_PUBLIC, "run", SIGNATURE);
        for (int i = 0; i < stages.stages().size(); i++) {
            Stage stage = new Stage(generated.method(ACC_STATIC, "stage" + i, SIGNATURE));
            for (int node : stages.stages().get(i)) {
                stage.compute(node);
            }
            generated.end(stage.code);
            for (int argument = BLOCK; argument <= SCRATCH; argument++) {
                run.visitVarInsn(argument == LANE ? ILOAD : ALOAD, argument + 1);
            }
            run.visitMethodInsn(INVOKESTATIC, generated.name(), "stage" + i, SIGNATURE, false);
        }
        generated.end(run);
        return new Kernel(generated.instantiate(), width, stages.slotCount() * width);
    }

    private final class Stage {
        private final MethodVisitor code;
        private final Map<Integer, Integer> locals = new HashMap<>();

        Stage(MethodVisitor code) {
            this.code = code;
        }

        void compute(int node) {
            for (int operand : operands[node]) {
                if (!locals.containsKey(operand)) {
                    fetch(operand);
                    keep(operand);
                }
            }
            if (node >= firstWrite) {
                dialect.store(code, () -> row(outputRows[node - firstWrite]), () -> push(operands[node][0]));
                return;
            }
            if (node >= firstRead) {
                push(operands[node][0]);
            } else {
                List<Runnable> pushes = new ArrayList<>();
                for (int operand : operands[node]) {
                    pushes.add(operand(operand));
                }
                dialect.apply(code, tape.instructions().get(node).op(), pushes);
            }
            keep(node);
            if (stages.slot(node) >= 0) {
                dialect.store(code, () -> slot(node), () -> push(node));
            }
        }

        private Runnable operand(int node) {
            Tape.Instruction instruction = tape.instructions().get(node);
            Runnable push = () -> push(node);
            return instruction.op() == Tape.Op.CONSTANT
                    ? new Dialect.Constant(Float.intBitsToFloat(instruction.immediate()), push)
                    : push;
        }

        private void fetch(int node) {
            if (operands[node].length > 0) {
                dialect.load(code, () -> slot(node));
                return;
            }
            int immediate = tape.instructions().get(node).immediate();
            switch (tape.instructions().get(node).op()) {
                case INPUT -> dialect.load(code, () -> row(immediate));
                case UNIFORM ->
                    dialect.broadcast(code, () -> {
                        code.visitVarInsn(ALOAD, UNIFORMS);
                        code.visitLdcInsn(immediate);
                        code.visitInsn(FALOAD);
                    });
                default -> dialect.broadcast(code, () -> code.visitLdcInsn(Float.intBitsToFloat(immediate)));
            }
        }

        private void keep(int node) {
            int local = SCRATCH + 1 + dialect.ownLocals() + locals.size();
            locals.put(node, local);
            code.visitVarInsn(dialect.localOpcode(ISTORE), local);
        }

        private void push(int node) {
            code.visitVarInsn(dialect.localOpcode(ILOAD), locals.getOrDefault(node, -1));
        }

        private void row(int row) {
            code.visitVarInsn(ALOAD, BLOCK);
            code.visitVarInsn(ILOAD, LANE);
            code.visitLdcInsn(row * stride);
            code.visitInsn(IADD);
        }

        private void slot(int node) {
            code.visitVarInsn(ALOAD, SCRATCH);
            code.visitLdcInsn(stages.slot(node) * width);
        }
    }
}
