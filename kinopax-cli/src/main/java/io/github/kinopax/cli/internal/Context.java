package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.backend.Backend;
import jakarta.inject.Provider;
import java.util.List;

/**
 * All that a command takes from outside. Tests put other parts in.
 *
 * @param backends available or not
 * @param models those on the class path
 * @param terminal where text goes
 * @param interruption whether the user wants to stop
 */
record Context(
        Provider<List<Backend>> backends,
        Provider<List<Dynamics>> models,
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
