package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.BackendException;
import java.util.ArrayList;
import java.util.List;

/** All that an engine holds of a device, so that it can be released in one place. */
final class Resources implements AutoCloseable {
    private final Driver driver;
    private final List<DeviceArray> arrays = new ArrayList<>();
    private final Staging staging = new Staging();

    Resources(Driver driver) {
        this.driver = driver;
    }

    Shape shape() {
        return driver.shape();
    }

    Staging staging() {
        return staging;
    }

    /** Returns an array that has no memory yet. */
    DeviceArray newArray() {
        DeviceArray array = new DeviceArray(driver);
        arrays.add(array);
        return array;
    }

    Launch launchOf(Kernel kernel, DeviceArray... arguments) {
        return new Launch(driver, kernel, arguments);
    }

    /**
     * Gives commands, and if one fails releases every array. Some drivers find out only at a buffer's first use that
     * they have no room for it, so no array can be trusted then; and the next query may need far less.
     */
    void orReleaseAll(Runnable commands) {
        try {
            commands.run();
        } catch (BackendException e) {
            arrays.forEach(array -> Cleanup.after(e, array::release));
            throw e;
        }
    }

    void finish() {
        driver.finish();
    }

    @Override
    public void close() {
        Cleanup cleanup = new Cleanup().attempt(driver::finish);
        arrays.forEach(array -> cleanup.attempt(array::release));
        cleanup.attempt(driver::close).throwFirstFailure();
    }
}
