package io.github.kinopax.cpu;

import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import io.github.kinopax.api.backend.Tape;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Several lanes at a time, through the Vector API. */
final class VectorDialect implements Dialect {
    static final String PACKAGE = "jdk/incubator/vector/";
    static final String FLOATS = PACKAGE + "FloatVector";
    private static final String INTS = PACKAGE + "IntVector";
    static final String OPERATORS = PACKAGE + "VectorOperators";
    static final String FLOATS_TYPE = "L" + FLOATS + ";";
    private static final String INTS_TYPE = "L" + INTS + ";";
    static final String VECTOR_TYPE = "L" + PACKAGE + "Vector;";
    static final String MASK_TYPE = "L" + PACKAGE + "VectorMask;";
    static final String SPECIES_TYPE = "L" + PACKAGE + "VectorSpecies;";
    static final String COMPARISON_TYPE = "L" + OPERATORS + "$Comparison;";
    static final String BINARY_TYPE = "L" + OPERATORS + "$Binary;";

    /** The share of a stage that most operations take. */
    private static final int OPERATION = 3;

    private final String species;
    private final @Nullable VectorFma emulation;

    /** Takes whether the code may use the processor's fused multiply-add, and the first of its own locals. */
    VectorDialect(int width, boolean fused, int firstLocal) {
        emulation = fused ? null : new VectorFma(width, firstLocal);
        species = "SPECIES_" + width * Float.SIZE;
    }

    /** C1 runs out of registers at about 110 loads, stores or shifts, and HotSpot then never gives the method to C2. */
    @Override
    public int stageSize() {
        return 150 * OPERATION;
    }

    @Override
    public int sizeOf(Tape.Op op) {
        return switch (op) {
            case INPUT -> 5;
            case TO_EXPONENT, FROM_EXPONENT -> 6;
            case FMA -> emulation == null ? OPERATION : VectorFma.SIZE * OPERATION;
            default -> OPERATION;
        };
    }

    @Override
    public int ownLocals() {
        return emulation == null ? 0 : VectorFma.LOCALS;
    }

    @Override
    public int localOpcode(int intOpcode) {
        return Type.getType(Object.class).getOpcode(intOpcode);
    }

    @Override
    public void broadcast(MethodVisitor code, Runnable scalar) {
        code.visitFieldInsn(GETSTATIC, FLOATS, species, SPECIES_TYPE);
        scalar.run();
        code.visitMethodInsn(INVOKESTATIC, FLOATS, "broadcast", "(" + SPECIES_TYPE + "F)" + FLOATS_TYPE, false);
    }

    @Override
    public void load(MethodVisitor code, Runnable address) {
        code.visitFieldInsn(GETSTATIC, FLOATS, species, SPECIES_TYPE);
        address.run();
        code.visitMethodInsn(INVOKESTATIC, FLOATS, "fromArray", "(" + SPECIES_TYPE + "[FI)" + FLOATS_TYPE, false);
    }

    @Override
    public void store(MethodVisitor code, Runnable address, Runnable value) {
        value.run();
        address.run();
        code.visitMethodInsn(INVOKEVIRTUAL, FLOATS, "intoArray", "([FI)V", false);
    }

    @Override
    public void apply(MethodVisitor code, Tape.Op op, List<Runnable> operands) {
        switch (op) {
            case ADD -> arithmetic(code, "add", operands);
            case SUBTRACT -> arithmetic(code, "sub", operands);
            case MULTIPLY -> arithmetic(code, "mul", operands);
            case DIVIDE -> arithmetic(code, "div", operands);
            case FMA -> {
                if (emulation == null) {
                    arithmetic(code, "fma", operands);
                } else {
                    emulation.apply(code, operands);
                }
            }
            case NEGATE -> arithmetic(code, "neg", operands);
            case ABS -> arithmetic(code, "abs", operands);
            case SQRT -> arithmetic(code, "sqrt", operands);
            case IF_AT_MOST -> select(code, operands);
            case TO_EXPONENT -> shift(code, "LSHL", 0, operands);
            case FROM_EXPONENT -> shift(code, "LSHR", 0x4B000000, operands);
            case CONSTANT, INPUT, UNIFORM -> throw new IllegalArgumentException(op + " is no operation");
        }
    }

    private static void arithmetic(MethodVisitor code, String method, List<Runnable> operands) {
        operands.forEach(Runnable::run);
        call(code, FLOATS, method, VECTOR_TYPE.repeat(operands.size() - 1), FLOATS_TYPE);
    }

    private static void select(MethodVisitor code, List<Runnable> operands) {
        operands.get(3).run();
        operands.get(2).run();
        operands.get(0).run();
        code.visitFieldInsn(GETSTATIC, OPERATORS, "LE", COMPARISON_TYPE);
        operands.get(1).run();
        call(code, FLOATS, "compare", COMPARISON_TYPE + VECTOR_TYPE, MASK_TYPE);
        call(code, FLOATS, "blend", VECTOR_TYPE + MASK_TYPE, FLOATS_TYPE);
    }

    private static void shift(MethodVisitor code, String direction, int bitsToSet, List<Runnable> operands) {
        operands.get(0).run();
        call(code, FLOATS, "reinterpretAsInts", "", INTS_TYPE);
        code.visitFieldInsn(GETSTATIC, OPERATORS, direction, BINARY_TYPE);
        code.visitLdcInsn(23);
        call(code, INTS, "lanewise", BINARY_TYPE + "I", INTS_TYPE);
        code.visitLdcInsn(bitsToSet);
        call(code, INTS, "or", "I", INTS_TYPE);
        call(code, INTS, "reinterpretAsFloats", "", FLOATS_TYPE);
    }

    static void call(MethodVisitor code, String owner, String method, String parameters, String result) {
        code.visitMethodInsn(INVOKEVIRTUAL, owner, method, "(" + parameters + ")" + result, false);
    }
}
