package io.github.kinopax.cli.internal;

/**
 * Loads the Vector API into a running JVM. {@code --add-modules} does the same, but prints a warning ahead of every
 * message and makes the JVM discard its archived module graph. The launchers export the one package that this needs.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    static void load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            // The CPU backend then runs scalar code, and says which flag brings the vector code back.
        }
    }
}
