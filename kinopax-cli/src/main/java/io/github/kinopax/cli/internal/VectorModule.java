package io.github.kinopax.cli.internal;

import java.lang.module.ModuleFinder;
import java.util.Set;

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

    /** Does the part of {@link #load} that needs no export, for a rehearsal that must do without the module. */
    static void resolve() {
        if (ModuleFinder.ofSystem().find(NAME).isPresent()) {
            ModuleLayer.boot().configuration().resolveAndBind(ModuleFinder.of(), ModuleFinder.ofSystem(), Set.of(NAME));
        }
    }
}
