package io.github.kinopax.opencl;

import static org.jocl.CL.CL_INVALID_BUFFER_SIZE;
import static org.jocl.CL.CL_MEM_OBJECT_ALLOCATION_FAILURE;
import static org.jocl.CL.CL_OUT_OF_HOST_MEMORY;
import static org.jocl.CL.CL_SUCCESS;

import io.github.kinopax.device.internal.Failures;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jspecify.annotations.Nullable;

/** Checks OpenCL's return codes, whether or not the application has turned on JOCL's process-wide exceptions. */
final class Calls {
    private Calls() {}

    /** One of the functions {@code clGet...Info}, with its object and its question filled in. */
    interface Info {
        int get(long size, @Nullable Pointer value, long @Nullable [] actualSize);
    }

    static int status(IntSupplier call) {
        try {
            return call.getAsInt();
        } catch (CLException e) {
            return e.getStatus();
        }
    }

    static void check(String name, IntSupplier call) {
        check(name, status(call));
    }

    static void check(String name, int status) {
        if (status == CL_MEM_OBJECT_ALLOCATION_FAILURE
                || status == CL_INVALID_BUFFER_SIZE
                || status == CL_OUT_OF_HOST_MEMORY) {
            throw Failures.outOfMemory(name, CL.stringFor_errorCode(status));
        }
        if (status != CL_SUCCESS) {
            throw Failures.failedCall(name, CL.stringFor_errorCode(status));
        }
    }

    /** Makes a call that returns an object and leaves its status in an array. */
    static <T> T obtain(String name, Function<int[], T> call) {
        int[] status = new int[1];
        try {
            T created = call.apply(status);
            check(name, status[0]);
            return created;
        } catch (CLException e) {
            check(name, e.getStatus());
            throw e;
        }
    }

    static String text(String name, Info info) {
        long[] size = new long[1];
        check(name, () -> info.get(0, null, size));
        byte[] bytes = new byte[(int) size[0] + 1];
        check(name, () -> info.get(bytes.length, Pointer.to(bytes), null));
        return new String(bytes, StandardCharsets.UTF_8).replace('\0', ' ').strip();
    }

    /** Reads an unsigned number of 32 or 64 bits. All of JOCL's platforms are little-endian. */
    static long number(String name, Info info) {
        long[] value = new long[1];
        check(name, () -> info.get(Long.BYTES, Pointer.to(value), null));
        return value[0];
    }
}
