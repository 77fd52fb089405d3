package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.BackendException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** All that an engine holds of a device, so that it can be released in one place. */
final class Resources implements AutoCloseable {
    private final Driver driver;
    private final Map<ArrayName, DeviceArray> arrays = new EnumMap<>(ArrayName.class);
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

    /** Returns an array, which has no memory until some is reserved. */
    DeviceArray array(ArrayName name) {
        return arrays.computeIfAbsent(name, unused -> new DeviceArray(driver));
    }

    /** Writes some of the nodes that a kernel is to copy. */
    void list(int[] nodes, int from, int count) {
        ByteBuffer words = staging.of(count);
        words.asIntBuffer().put(nodes, from, count);
        array(ArrayName.LISTED).reserve(count);
        array(ArrayName.LISTED).memory().write(0, words, count * Integer.BYTES);
    }

    /** Starts a kernel on some groups. */
    void launch(Kernel kernel, int groups, int... numbers) {
        Driver.Memory[] blocks = new Driver.Memory[kernel.arrays.size()];
        Arrays.setAll(blocks, i -> array(kernel.arrays.get(i)).memory());
        driver.launch(kernel, groups, blocks, numbers);
    }

    /**
     * Gives commands, and if one fails releases every array. Some drivers find out only at a buffer's first use that
     * they have no room for it, so no array can be trusted then; and the next query may need far less.
     */
    void orReleaseAll(Runnable commands) {
        try {
            commands.run();
        } catch (BackendException e) {
            arrays.values().forEach(array -> Cleanup.after(e, array::release));
            throw e;
        }
    }

    void finish() {
        driver.finish();
    }

    @Override
    public void close() {
        Cleanup cleanup = new Cleanup().attempt(driver::finish);
        arrays.values().forEach(array -> cleanup.attempt(array::release));
        cleanup.attempt(driver::close).throwFirstFailure();
    }
}
