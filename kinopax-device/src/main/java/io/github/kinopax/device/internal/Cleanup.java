package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.BackendException;
import org.jspecify.annotations.Nullable;

/** Steps that must all be tried, even if some of them fail. */
public final class Cleanup {
    private @Nullable BackendException failure;

    /** Runs a step, and keeps its failure for later. */
    public Cleanup attempt(Runnable step) {
        try {
            step.run();
        } catch (BackendException e) {
            if (failure == null) {
                failure = e;
            } else {
                failure.addSuppressed(e);
            }
        }
        return this;
    }

    /** Ends the steps. */
    public void throwFirstFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    /** Releases something after a failure, which stays the one that is reported. */
    public static void after(Throwable failure, Runnable release) {
        try {
            release.run();
        } catch (BackendException e) {
            failure.addSuppressed(e);
        }
    }
}
