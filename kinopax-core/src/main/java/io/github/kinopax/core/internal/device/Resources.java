package io.github.kinopax.core.internal.device;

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
