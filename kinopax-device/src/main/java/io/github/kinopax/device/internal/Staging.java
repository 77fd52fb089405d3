package io.github.kinopax.device.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The host's side of copies: a direct buffer that grows on demand. */
final class Staging {
    private ByteBuffer buffer = allocate(1024);

    /** Returns a buffer of at least this many 32-bit words, whose contents are arbitrary. */
    ByteBuffer of(int words) {
        int bytes = Math.multiplyExact(words, Integer.BYTES);
        if (bytes > buffer.capacity()) {
            buffer = allocate(Math.max(bytes, buffer.capacity() + buffer.capacity() / 2));
        }
        return buffer.clear();
    }

    /** Waits for the device, and returns the first words of one of its arrays. */
    ByteBuffer read(DeviceArray array, int words) {
        array.memory().read(of(words), words * Integer.BYTES);
        return buffer;
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }
}
