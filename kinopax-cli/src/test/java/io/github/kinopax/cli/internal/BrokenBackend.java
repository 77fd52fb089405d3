package io.github.kinopax.cli.internal;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import java.util.List;

/** A backend that is unavailable, or that fails when it is opened. */
record BrokenBackend(Availability probe, Runnable failure) implements Backend {
    static BrokenBackend unavailable(String diagnosis) {
        return new BrokenBackend(Availability.none(diagnosis), () -> {});
    }

    static BrokenBackend failing(Runnable failure) {
        return new BrokenBackend(new Availability(List.of(new Device(0, "Broken 9000", false, true)), ""), failure);
    }

    @Override
    public String name() {
        return "broken";
    }

    @Override
    public Engine open(RolloutProgram program, Device device, int threads) {
        failure.run();
        throw new AssertionError("an unavailable backend was opened");
    }
}
