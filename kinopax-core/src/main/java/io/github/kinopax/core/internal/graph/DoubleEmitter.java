package io.github.kinopax.core.internal.graph;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import io.github.kinopax.api.Expr.Operator;
import io.github.kinopax.core.internal.backend.GeneratedClass;
import io.github.kinopax.core.internal.backend.Stages;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the bytecode of a {@link DoubleProgram}. */
final class DoubleEmitter {
    /** Keeps a method under the 8,000 bytes beyond which HotSpot leaves it to the interpreter. */
    private static final int STAGE_SIZE = 280;

    private static final String SIGNATURE = "([D[D[D)V";
    private static final int IN = 0;
    private static final int OUT = 1;
    private static final int SCRATCH = 2;

    private final Graph graph;
    private final Stages stages;
    private final List<List<Integer>> outputsOf = new ArrayList<>();
    private final List<Integer> leaves = new ArrayList<>();
    private final GeneratedClass<DoubleProgram.Code> generated =
            new GeneratedClass<>(MethodHandles.lookup(), "Doubles", DoubleProgram.Code.class);

    DoubleEmitter(Graph graph) {
        this.graph = graph;
        int[][] operands = new int[graph.size()][];
        for (int node = 0; node < operands.length; node++) {
            operands[node] = graph.operands(node);
            outputsOf.add(new ArrayList<>());
        }
        for (int output = 0; output < graph.outputs().length; output++) {
            int node = graph.outputs()[output];
            (operands[node].length == 0 ? leaves : outputsOf.get(node)).add(output);
        }
        stages = new Stages(operands, STAGE_SIZE);
    }

    static double ifAtMost(double a, double b, double then, double otherwise) {
        return a <= b ? then : otherwise;
    }

    int slotCount() {
        return stages.slotCount();
    }

    DoubleProgram.Code load() {
        List<String> methods = new ArrayList<>();
        for (int[] nodes : stages.stages()) {
            Stage stage = new Stage(methods);
            for (int node : nodes) {
                stage.compute(node);
            }
            generated.end(stage.code);
        }
        for (int from = 0; from < leaves.size(); from += STAGE_SIZE) {
            Stage stage = new Stage(methods);
            for (int output : leaves.subList(from, Math.min(leaves.size(), from + STAGE_SIZE))) {
                stage.store(OUT, output, graph.outputs()[output]);
            }
            generated.end(stage.code);
        }
        MethodVisitor run = generated.method(ACC_PUBLIC, "run", SIGNATURE);
        for (String method : methods) {
            for (int argument = 1; argument <= 3; argument++) {
                run.visitVarInsn(ALOAD, argument);
            }
            run.visitMethodInsn(INVOKESTATIC, generated.name(), method, SIGNATURE, false);
        }
        generated.end(run);
        return generated.instantiate();
    }

    private final class Stage {
        private final MethodVisitor code;
        private final Map<Integer, Integer> locals = new HashMap<>();

        Stage(List<String> methods) {
            String name = "stage" + methods.size();
            methods.add(name);
            code = generated.method(ACC_STATIC, name, SIGNATURE);
        }

        void compute(int node) {
            int[] operands = graph.operands(node);
            for (int operand : operands) {
                push(operand);
            }
            Operator operator = graph.term(node).operator();
            String signature = "(" + "D".repeat(operands.length) + ")D";
            switch (operator) {
                case ADD -> code.visitInsn(DADD);
                case SUBTRACT -> code.visitInsn(DSUB);
                case MULTIPLY -> code.visitInsn(DMUL);
                case DIVIDE -> code.visitInsn(DDIV);
                case NEGATE -> code.visitInsn(DNEG);
                case IF_AT_MOST -> call(DoubleEmitter.class, "ifAtMost", signature);
                case ROUND -> call(Math.class, "rint", signature);
                default -> call(Math.class, operator.name().toLowerCase(Locale.ROOT), signature);
            }
            int local = 3 + 2 * locals.size();
            locals.put(node, local);
            code.visitVarInsn(DSTORE, local);
            if (stages.slot(node) >= 0) {
                store(SCRATCH, stages.slot(node), node);
            }
            for (int output : outputsOf.get(node)) {
                store(OUT, output, node);
            }
        }

        void store(int array, int index, int node) {
            code.visitVarInsn(ALOAD, array);
            code.visitLdcInsn(index);
            push(node);
            code.visitInsn(DASTORE);
        }

        private void call(Class<?> owner, String method, String signature) {
            code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), method, signature, false);
        }

        private void push(int node) {
            Integer local = locals.get(node);
            if (local != null) {
                code.visitVarInsn(DLOAD, local);
            } else if (graph.term(node).isConstant()) {
                code.visitLdcInsn(graph.term(node).value());
            } else {
                boolean isInput = graph.input(node) >= 0;
                code.visitVarInsn(ALOAD, isInput ? IN : SCRATCH);
                code.visitLdcInsn(isInput ? graph.input(node) : stages.slot(node));
                code.visitInsn(DALOAD);
            }
        }
    }
}
