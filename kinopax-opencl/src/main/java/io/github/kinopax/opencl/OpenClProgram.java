package io.github.kinopax.opencl;

import static io.github.kinopax.opencl.Calls.check;
import static io.github.kinopax.opencl.Calls.obtain;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.device.internal.Cleanup;
import io.github.kinopax.device.internal.Failures;
import io.github.kinopax.device.internal.Kernel;
import io.github.kinopax.device.internal.KernelCache;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;

/** The compiled kernels of one engine. */
final class OpenClProgram {
    private final cl_context context;
    private final OpenClDevice device;
    private final cl_device_id[] devices;
    private final List<cl_kernel> kernels = new ArrayList<>();
    private @Nullable cl_program program;

    OpenClProgram(cl_context context, OpenClDevice device) {
        this.context = context;
        this.device = device;
        devices = new cl_device_id[] {device.id()};
    }

    void build(String source, KernelCache cache) {
        cache.loadOrBuild(List.of(source, device.buildOptions(), device.compiler()), this::load, () -> compile(source));
    }

    private void load(byte[] binary) {
        link(obtain(
                "clCreateProgramWithBinary",
                status -> CL.clCreateProgramWithBinary(
                        context, 1, devices, new long[] {binary.length}, new byte[][] {binary}, null, status)));
    }

    private byte[] compile(String source) {
        cl_program compiled = obtain(
                "clCreateProgramWithSource",
                status -> CL.clCreateProgramWithSource(context, 1, new String[] {source}, null, status));
        link(compiled);
        return binaryOf(compiled);
    }

    private void link(cl_program created) {
        program = created;
        try {
            int built = Calls.status(() -> CL.clBuildProgram(created, 1, devices, device.buildOptions(), null, null));
            if (built == CL.CL_BUILD_PROGRAM_FAILURE) {
                String log = logOf(created);
                throw device.isPoclOnCpu() && !log.contains("error")
                        ? Failures.failedBuild("PoCL", log, Pocl.REMEDY)
                        : Failures.failedBuild("the OpenCL driver", log);
            }
            check("clBuildProgram", built);
            for (Kernel kernel : Kernel.values()) {
                kernels.add(obtain("clCreateKernel", status -> CL.clCreateKernel(created, kernel.function(), status)));
            }
        } catch (BackendException e) {
            Cleanup.after(e, this::release);
            throw e;
        }
    }

    private String logOf(cl_program failed) {
        return Calls.text(
                "clGetProgramBuildInfo",
                (size, to, actual) ->
                        CL.clGetProgramBuildInfo(failed, device.id(), CL.CL_PROGRAM_BUILD_LOG, size, to, actual));
    }

    /** Returns no bytes if the driver gives none, which only keeps the kernels out of the cache. */
    private static byte[] binaryOf(cl_program built) {
        long[] size = new long[1];
        Calls.status(
                () -> CL.clGetProgramInfo(built, CL.CL_PROGRAM_BINARY_SIZES, Sizeof.size_t, Pointer.to(size), null));
        byte[] binary = new byte[(int) size[0]];
        ByteBuffer buffer = ByteBuffer.allocateDirect(binary.length);
        Pointer binaries = Pointer.to(Pointer.to(buffer));
        if (binary.length == 0
                || Calls.status(() ->
                                CL.clGetProgramInfo(built, CL.CL_PROGRAM_BINARIES, Sizeof.POINTER, binaries, null))
                        != CL.CL_SUCCESS) {
            return new byte[0];
        }
        buffer.get(binary);
        return binary;
    }

    cl_kernel kernel(Kernel kernel) {
        return kernels.get(kernel.ordinal());
    }

    void release() {
        Cleanup cleanup = new Cleanup();
        kernels.forEach(kernel -> cleanup.attempt(() -> check("clReleaseKernel", () -> CL.clReleaseKernel(kernel))));
        kernels.clear();
        cl_program old = program;
        program = null;
        if (old != null) {
            cleanup.attempt(() -> check("clReleaseProgram", () -> CL.clReleaseProgram(old)));
        }
        cleanup.throwFirstFailure();
    }
}
