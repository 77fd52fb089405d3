package io.github.kinopax.cpu;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.FASTORE;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ILOAD;

import io.github.kinopax.core.internal.backend.GeneratedClass;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.MethodVisitor;

/** Generates copiers as straight code. A loop over a dozen floats spends more on its set-up than on them. */
final class Copiers {
    /** It stays small: there are a few strides, and a state has at most 32 coordinates. */
    private static final Map<List<Integer>, Copier> MADE = new ConcurrentHashMap<>();

    private Copiers() {}

    static Copier of(int count, int fromStride, int toStride) {
        return MADE.computeIfAbsent(List.of(count, fromStride, toStride), key -> generate(count, fromStride, toStride));
    }

    private static Copier generate(int count, int fromStride, int toStride) {
        GeneratedClass<Copier> generated = new GeneratedClass<>(MethodHandles.lookup(), "Copy" + count, Copier.class);
        MethodVisitor code = generated.method(ACC_PUBLIC, "copy", "([FI[FI)V");
        for (int i = 0; i < count; i++) {
            address(code, 3, i * toStride);
            address(code, 1, i * fromStride);
            code.visitInsn(FALOAD);
            code.visitInsn(FASTORE);
        }
        generated.end(code);
        return generated.instantiate();
    }

    /** Pushes the array in a local, and the index in the next local plus an offset. */
    private static void address(MethodVisitor code, int local, int offset) {
        code.visitVarInsn(ALOAD, local);
        code.visitVarInsn(ILOAD, local + 1);
        code.visitLdcInsn(offset);
        code.visitInsn(IADD);
    }
}
