package io.github.kinopax.device.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** 32-bit words in a device's memory. It grows on demand and never shrinks, so a later query allocates nothing. */
final class DeviceArray {
    private final Driver driver;
    private Driver.@Nullable Memory memory;
    private long capacity;

    DeviceArray(Driver driver) {
        this.driver = driver;
    }

    boolean hasMemory() {
        return memory != null;
    }

    Driver.Memory memory() {
        return Objects.requireNonNull(memory, "the array has no memory");
    }

    /** Makes room for some words, and returns whether that lost the old ones. */
    boolean reserve(long words) {
        if (fits(words)) {
            return false;
        }
        long grown = grownTo(words);
        release();
        memory = driver.allocate(grown * Integer.BYTES);
        capacity = grown;
        return true;
    }

    /** Makes room for some words, and keeps the first few. */
    void extend(long words, long kept) {
        if (fits(words)) {
            return;
        }
        long grown = grownTo(words);
        Driver.Memory larger = driver.allocate(grown * Integer.BYTES);
        try (Driver.Memory old = memory()) {
            memory = larger;
            capacity = grown;
            larger.copyFrom(old, kept * Integer.BYTES);
        }
    }

    private boolean fits(long words) {
        return memory != null && words <= capacity;
    }

    private long grownTo(long words) {
        return Math.max(Math.max(words, 1), capacity + capacity / 2);
    }

    void release() {
        Driver.Memory old = memory;
        memory = null;
        capacity = 0;
        if (old != null) {
            old.close();
        }
    }
}
