package io.github.kinopax.core.internal.backend;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * A class under construction that implements one interface. It is loaded as a hidden class, so that it goes away with
 * its planner. Its methods must not branch, since no stack map frames are written.
 */
public final class GeneratedClass<T> {
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final MethodHandles.Lookup lookup;
    private final Class<T> type;
    private final String name;

    /** Starts a class in the package of the lookup. */
    public GeneratedClass(MethodHandles.Lookup lookup, String simpleName, Class<T> type) {
        this.lookup = lookup;
        this.type = type;
        name = lookup.lookupClass().getPackageName().replace('.', '/') + "/" + simpleName;
        String[] interfaces = {Type.getInternalName(type)};
        writer.visit(V17, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, name, null, "java/lang/Object", interfaces);
        MethodVisitor constructor = method(ACC_PUBLIC, "<init>", "()V");
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        end(constructor);
    }

    /** Returns the name by which the class's code refers to it. */
    public String name() {
        return name;
    }

    /** Starts a method that returns nothing. */
    public MethodVisitor method(int access, String methodName, String descriptor) {
        MethodVisitor method = writer.visitMethod(access, methodName, descriptor, null, null);
        method.visitCode();
        return method;
    }

    /** Ends a method. */
    public void end(MethodVisitor method) {
        method.visitInsn(RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    /** Loads the class and returns an instance. */
    public T instantiate() {
        writer.visitEnd();
        try {
            Class<?> loaded =
                    lookup.defineHiddenClass(writer.toByteArray(), true).lookupClass();
            return type.cast(loaded.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("generated code did not load", e);
        }
    }
}
