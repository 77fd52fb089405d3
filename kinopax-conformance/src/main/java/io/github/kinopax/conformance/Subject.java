package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import java.util.List;
import java.util.function.Function;

/** The device under test. */
record Subject(Backend backend, Device device) {
    /** Enough threads to share work unevenly. */
    private static final int THREADS = 3;

    Engine open(RolloutProgram program) {
        return backend.open(program, device, THREADS);
    }

    /** Returns an engine that fails as soon as the device departs from the contract. */
    Engine openInLockstep(RolloutProgram program) {
        Engine actual = open(program);
        try {
            return new LockstepEngine(program, device.exact() ? new ReferenceEngine(program) : open(program), actual);
        } catch (RuntimeException e) {
            actual.close();
            throw e;
        }
    }

    /** Returns a backend that offers this device alone, and opens it in the given way. */
    Backend asBackend(Function<RolloutProgram, Engine> opener) {
        return new Backend() {
            @Override
            public String name() {
                return backend.name();
            }

            @Override
            public boolean testsAllShapes() {
                return backend.testsAllShapes();
            }

            @Override
            public Availability probe() {
                return new Availability(List.of(device), "");
            }

            @Override
            public Engine open(RolloutProgram program, Device unused, int threads) {
                return opener.apply(program);
            }
        };
    }
}
