package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.backend.Backend;
import java.util.List;
import java.util.function.Supplier;

/**
 * All that a command takes from outside. Tests put other parts in.
 *
 * @param backends available or not
 * @param models those on the class path
 * @param terminal where text goes
 * @param interruption whether the user wants to stop
 */
record Context(
        Supplier<List<Backend>> backends,
        Supplier<List<Dynamics>> models,
        Terminal terminal,
        Interruption interruption) {

    /** Starts loading the backends and the Vector API, which only some verbs need. */
    Background<List<Backend>> loadBackends() {
        return new Background<>("backends", () -> {
            VectorModule.load();
            return backends.get();
        });
    }
}
