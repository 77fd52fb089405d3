package io.github.kinopax.device.internal;

import java.nio.ByteBuffer;

/**
 * One device, as little of it as the host loop needs. Commands run in the order in which they are given, and every
 * failure is a {@link io.github.kinopax.api.backend.BackendException} that names the call. One thread uses it at a
 * time, though not always the same.
 */
public interface Driver extends AutoCloseable {
    /** Returns the language of its compiler. */
    Dialect dialect();

    /** Returns how work is best divided on it. */
    Shape shape();

    /** Compiles all {@link Kernel kernels}, or finds them in the {@link KernelCache}. They replace any earlier ones. */
    void build(String source);

    /** Returns uninitialised memory, which the caller closes before the driver. */
    Memory allocate(long bytes);

    /** Starts a kernel on at least one work-group. Its parameters are the arrays, and then the numbers. */
    void launch(Kernel kernel, int groups, Memory[] arrays, int[] numbers);

    /** Waits for all commands. */
    void finish();

    /** Releases the kernels and the device, as far as it can even if some calls fail. */
    @Override
    void close();

    /** A block of the device's memory. The host's side of a copy is the start of a direct buffer. */
    interface Memory extends AutoCloseable {
        /** Copies to the device. The source may be reused at once. */
        void write(long offset, ByteBuffer source, int bytes);

        /** Waits for all commands, and copies the block's first bytes to the host. */
        void read(ByteBuffer target, int bytes);

        /** Copies another block's first bytes to the start of this one. That block may be closed at once. */
        void copyFrom(Memory source, long bytes);

        @Override
        void close();
    }
}
