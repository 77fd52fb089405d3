package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.Tape;
import java.util.List;
import org.objectweb.asm.MethodVisitor;

/** The bytecode for a tape's values: plain floats, or vectors of them. */
interface Dialect {
    /** An operand whose value is known. */
    record Constant(float value, Runnable push) implements Runnable {
        @Override
        public void run() {
            push.run();
        }
    }

    /** Returns how much the JIT compilers handle well in one method. */
    int stageSize();

    /** Returns how much of {@link #stageSize()} an operation takes. Any load or store takes as much as an input. */
    default int sizeOf(Tape.Op op) {
        return 1;
    }

    /** Returns how many locals, after a method's parameters, it keeps for itself. */
    default int ownLocals() {
        return 0;
    }

    /** Returns the opcode for a local of this dialect that corresponds to {@code ILOAD} or {@code ISTORE}. */
    int localOpcode(int intOpcode);

    /** Pushes the float that {@code scalar} pushes, in every lane. */
    void broadcast(MethodVisitor code, Runnable scalar);

    /** Pushes the value at the array and index that {@code address} pushes. */
    void load(MethodVisitor code, Runnable address);

    /** Writes the value that {@code value} pushes to the array and index that {@code address} pushes. */
    void store(MethodVisitor code, Runnable address, Runnable value);

    /** Pushes the result of an operation. Each of the operands pushes its own value. */
    void apply(MethodVisitor code, Tape.Op op, List<Runnable> operands);
}
