package io.github.kinopax.device.internal;

/** A language in which the one kernel source can be read, given its header. */
public enum Dialect {
    OPENCL,
    CUDA;

    String header() {
        return this == OPENCL ? "opencl.h" : "cuda.h";
    }
}
