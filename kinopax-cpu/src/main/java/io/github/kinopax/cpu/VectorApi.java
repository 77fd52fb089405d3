package io.github.kinopax.cpu;

import io.github.kinopax.api.internal.Fma;
import java.util.concurrent.atomic.AtomicBoolean;

/** Whether this JVM has the incubating Vector API. Only generated code refers to its types. */
final class VectorApi {
    static final String REMEDY =
            "vector code is off, so rollouts are several times slower; start Java with --add-modules jdk.incubator.vector";

    private static final AtomicBoolean ADVISED = new AtomicBoolean();

    private VectorApi() {}

    /** Asks for a class, since the command loads the module after start-up, outside the boot layer. */
    static boolean isPresent() {
        try {
            Class.forName("jdk.incubator.vector.FloatVector", false, VectorApi.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    static void adviseOnce() {
        if (!isPresent() && !ADVISED.getAndSet(true)) {
            System.getLogger(CpuBackend.class.getName()).log(System.Logger.Level.INFO, REMEDY);
        }
    }

    /** Returns the best number of lanes, or 1 if vector code would gain nothing. */
    static int preferredWidth() {
        int floats = floatsPerVector();
        if (Fma.IN_HARDWARE) {
            return floats;
        }
        // The emulation needs a double for each lane. Two lanes do not pay, and without AVX they are never compiled.
        return floats >= 8 ? floats / 2 : 1;
    }

    private static int floatsPerVector() {
        try {
            Object species = Class.forName("jdk.incubator.vector.FloatVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            Object length = Class.forName("jdk.incubator.vector.VectorSpecies")
                    .getMethod("length")
                    .invoke(species);
            return Math.min((Integer) length, Layout.MAX_WIDTH);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JVM's Vector API is not one that the CPU backend knows", e);
        }
    }
}
