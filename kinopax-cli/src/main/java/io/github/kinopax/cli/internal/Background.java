package io.github.kinopax.cli.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Work that another thread does meanwhile. It never keeps the process alive. */
final class Background<T> {
    private final CompletableFuture<T> result;

    Background(String name, Supplier<T> work) {
        result = CompletableFuture.supplyAsync(work, task -> {
            Thread thread = new Thread(task, "kinopax-" + name);
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** Waits for the result. What the work threw is the cause of a {@link CompletionException}. */
    T get() {
        return result.join();
    }
}
