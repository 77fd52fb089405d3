package io.github.kinopax.device.internal;

/** A language in which the one kernel source can be read, given its header. */
public enum Dialect {
    OPENCL("opencl.h"),
    CUDA("cuda.h");

    private final String header;

    Dialect(String header) {
        this.header = header;
    }

    String header() {
        return header;
    }
}
