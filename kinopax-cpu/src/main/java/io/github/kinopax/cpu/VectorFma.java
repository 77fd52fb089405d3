package io.github.kinopax.cpu;

import static io.github.kinopax.cpu.VectorDialect.BINARY_TYPE;
import static io.github.kinopax.cpu.VectorDialect.COMPARISON_TYPE;
import static io.github.kinopax.cpu.VectorDialect.FLOATS;
import static io.github.kinopax.cpu.VectorDialect.MASK_TYPE;
import static io.github.kinopax.cpu.VectorDialect.OPERATORS;
import static io.github.kinopax.cpu.VectorDialect.PACKAGE;
import static io.github.kinopax.cpu.VectorDialect.SPECIES_TYPE;
import static io.github.kinopax.cpu.VectorDialect.VECTOR_TYPE;
import static io.github.kinopax.cpu.VectorDialect.call;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.LCONST_1;

import java.util.List;
import org.objectweb.asm.MethodVisitor;

/** The bytecode of {@link io.github.kinopax.api.internal.Fma#emulated} for vectors, without its branches. */
final class VectorFma {
    /** About how many plain operations it is worth to the JIT compilers. */
    static final int SIZE = 24;

    static final int LOCALS = 4;

    private static final String DOUBLES = PACKAGE + "DoubleVector";
    private static final String LONGS = PACKAGE + "LongVector";
    private static final String DOUBLES_TYPE = "L" + DOUBLES + ";";
    private static final String LONGS_TYPE = "L" + LONGS + ";";

    private final int width;
    private final int product;
    private final int addend;
    private final int sum;

    /** Positive where the exact sum is farther from zero than the rounded one, and negative where it is nearer. */
    private final int outward;

    VectorFma(int width, int firstLocal) {
        this.width = width;
        product = firstLocal;
        addend = firstLocal + 1;
        sum = firstLocal + 2;
        outward = firstLocal + 3;
    }

    /** Pushes the result. Each of the operands pushes its own value. */
    void apply(MethodVisitor code, List<Runnable> operands) {
        widen(code, operands.get(0));
        widen(code, operands.get(1));
        arithmetic(code, "mul");
        code.visitVarInsn(ASTORE, product);
        widen(code, operands.get(2));
        code.visitVarInsn(ASTORE, addend);
        push(code, product, addend);
        arithmetic(code, "add");
        if (!isPowerOfTwo(operands.get(0)) && !isPowerOfTwo(operands.get(1))) {
            roundToOdd(code);
        }
        convert(code, FLOATS, Float.SIZE);
    }

    /** With such a factor the product has a float's 24 bits, and then rounding the sum twice does no harm. */
    private static boolean isPowerOfTwo(Runnable operand) {
        return operand instanceof Dialect.Constant constant
                && Math.abs(constant.value()) == Math.scalb(1f, Math.getExponent(constant.value()));
    }

    /** Replaces the sum on the stack. */
    private void roundToOdd(MethodVisitor code) {
        code.visitVarInsn(ASTORE, sum);
        pushLoss(code, product, addend);
        pushLoss(code, addend, product);
        arithmetic(code, "add");
        push(code, sum);
        arithmetic(code, "mul");
        code.visitVarInsn(ASTORE, outward);

        push(code, sum);
        pushOddNeighbour(code);
        pushIsInexact(code);
        call(code, DOUBLES, "blend", VECTOR_TYPE + MASK_TYPE, DOUBLES_TYPE);
    }

    /** Pushes term − (sum − other). */
    private void pushLoss(MethodVisitor code, int term, int other) {
        push(code, term, sum, other);
        arithmetic(code, "sub");
        arithmetic(code, "sub");
    }

    /** Pushes the exact sum, cut toward zero, with its last bit set. */
    private void pushOddNeighbour(MethodVisitor code) {
        pushBits(code, sum);
        pushBits(code, outward);
        code.visitFieldInsn(GETSTATIC, OPERATORS, "LSHR", BINARY_TYPE);
        code.visitLdcInsn(Long.SIZE - 1L);
        call(code, LONGS, "lanewise", BINARY_TYPE + "J", LONGS_TYPE);
        call(code, LONGS, "sub", VECTOR_TYPE, LONGS_TYPE);
        code.visitInsn(LCONST_1);
        call(code, LONGS, "or", "J", LONGS_TYPE);
        call(code, LONGS, "reinterpretAsDoubles", "", DOUBLES_TYPE);
    }

    /** An infinite sum makes {@link #outward} NaN, and so counts as exact. */
    private void pushIsInexact(MethodVisitor code) {
        push(code, outward);
        call(code, DOUBLES, "abs", "", DOUBLES_TYPE);
        code.visitFieldInsn(GETSTATIC, OPERATORS, "GT", COMPARISON_TYPE);
        code.visitInsn(DCONST_0);
        call(code, DOUBLES, "compare", COMPARISON_TYPE + "D", MASK_TYPE);
    }

    private void widen(MethodVisitor code, Runnable floats) {
        if (floats instanceof Dialect.Constant constant) {
            code.visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_" + width * Double.SIZE, SPECIES_TYPE);
            code.visitLdcInsn((double) constant.value());
            code.visitMethodInsn(INVOKESTATIC, DOUBLES, "broadcast", "(" + SPECIES_TYPE + "D)" + DOUBLES_TYPE, false);
        } else {
            floats.run();
            convert(code, DOUBLES, Double.SIZE);
        }
    }

    private void convert(MethodVisitor code, String to, int laneBits) {
        code.visitFieldInsn(GETSTATIC, to, "SPECIES_" + width * laneBits, SPECIES_TYPE);
        code.visitInsn(ICONST_0);
        call(code, PACKAGE + "Vector", "castShape", SPECIES_TYPE + "I", VECTOR_TYPE);
        code.visitTypeInsn(CHECKCAST, to);
    }

    private static void pushBits(MethodVisitor code, int local) {
        push(code, local);
        call(code, DOUBLES, "reinterpretAsLongs", "", LONGS_TYPE);
    }

    private static void push(MethodVisitor code, int... locals) {
        for (int local : locals) {
            code.visitVarInsn(ALOAD, local);
        }
    }

    private static void arithmetic(MethodVisitor code, String method) {
        call(code, DOUBLES, method, VECTOR_TYPE, DOUBLES_TYPE);
    }
}
