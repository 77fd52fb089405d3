package io.github.kinopax.cpu;

import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.FADD;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.FASTORE;
import static org.objectweb.asm.Opcodes.FDIV;
import static org.objectweb.asm.Opcodes.FMUL;
import static org.objectweb.asm.Opcodes.FNEG;
import static org.objectweb.asm.Opcodes.FSUB;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.internal.Fma;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** One lane at a time, in plain floats. */
final class ScalarDialect implements Dialect {
    private final boolean fused;

    /** Takes whether the code may use the processor's fused multiply-add. */
    ScalarDialect(boolean fused) {
        this.fused = fused;
    }

    static float ifAtMost(float a, float b, float then, float otherwise) {
        return a <= b ? then : otherwise;
    }

    static float toExponent(float a) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(a) << 23);
    }

    static float fromExponent(float a) {
        return Float.intBitsToFloat((Float.floatToRawIntBits(a) >>> 23) | 0x4B000000);
    }

    /** Keeps a method under the 8,000 bytes beyond which HotSpot leaves it to the interpreter. */
    @Override
    public int stageSize() {
        return 360;
    }

    /** Leaves room to inline the emulation. */
    @Override
    public int sizeOf(Tape.Op op) {
        return op == Tape.Op.FMA && !fused ? 4 : 1;
    }

    @Override
    public int localOpcode(int intOpcode) {
        return Type.FLOAT_TYPE.getOpcode(intOpcode);
    }

    @Override
    public void broadcast(MethodVisitor code, Runnable scalar) {
        scalar.run();
    }

    @Override
    public void load(MethodVisitor code, Runnable address) {
        address.run();
        code.visitInsn(FALOAD);
    }

    @Override
    public void store(MethodVisitor code, Runnable address, Runnable value) {
        address.run();
        value.run();
        code.visitInsn(FASTORE);
    }

    @Override
    public void apply(MethodVisitor code, Tape.Op op, List<Runnable> operands) {
        operands.forEach(Runnable::run);
        switch (op) {
            case ADD -> code.visitInsn(FADD);
            case SUBTRACT -> code.visitInsn(FSUB);
            case MULTIPLY -> code.visitInsn(FMUL);
            case DIVIDE -> code.visitInsn(FDIV);
            case NEGATE -> code.visitInsn(FNEG);
            case FMA -> {
                if (fused) {
                    call(code, Math.class, "fma", "(FFF)F");
                } else {
                    call(code, Fma.class, "emulated", "(FFF)F");
                }
            }
            case ABS -> call(code, Math.class, "abs", "(F)F");
            case SQRT -> {
                code.visitInsn(F2D);
                call(code, Math.class, "sqrt", "(D)D");
                code.visitInsn(D2F);
            }
            case IF_AT_MOST -> call(code, ScalarDialect.class, "ifAtMost", "(FFFF)F");
            case TO_EXPONENT -> call(code, ScalarDialect.class, "toExponent", "(F)F");
            case FROM_EXPONENT -> call(code, ScalarDialect.class, "fromExponent", "(F)F");
            case CONSTANT, INPUT, UNIFORM -> throw new IllegalArgumentException(op + " is no operation");
        }
    }

    private static void call(MethodVisitor code, Class<?> owner, String method, String signature) {
        code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), method, signature, false);
    }
}
