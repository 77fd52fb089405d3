package io.github.kinopax.opencl;

import static io.github.kinopax.opencl.Calls.check;
import static io.github.kinopax.opencl.Calls.obtain;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.device.internal.Cleanup;
import io.github.kinopax.device.internal.Dialect;
import io.github.kinopax.device.internal.Driver;
import io.github.kinopax.device.internal.Kernel;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.device.internal.Shape;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;

/** A context and an in-order queue on one device. */
final class OpenClDriver implements Driver {
    private final cl_context context;
    private final cl_command_queue queue;
    private final OpenClProgram program;
    private final Shape shape;
    private final KernelCache cache;
    private final long bufferFlags;

    /** The arrays that each kernel has been given, which it keeps between launches. */
    private final Map<Kernel, Memory[]> bound = new EnumMap<>(Kernel.class);

    private OpenClDriver(
            cl_context context, cl_command_queue queue, OpenClDevice device, Shape shape, KernelCache cache) {
        this.context = context;
        this.queue = queue;
        this.shape = shape;
        this.cache = cache;
        bufferFlags = device.bufferFlags();
        program = new OpenClProgram(context, device);
    }

    @SuppressWarnings("deprecation") // The successor of clCreateCommandQueue needs OpenCL 2.0.
    static OpenClDriver open(OpenClDevice device, Shape shape, KernelCache cache) {
        cl_context_properties properties = new cl_context_properties();
        properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform());
        cl_context context = obtain(
                "clCreateContext",
                status -> CL.clCreateContext(properties, 1, new cl_device_id[] {device.id()}, null, null, status));
        try {
            cl_command_queue queue =
                    obtain("clCreateCommandQueue", status -> CL.clCreateCommandQueue(context, device.id(), 0, status));
            return new OpenClDriver(context, queue, device, shape, cache);
        } catch (BackendException e) {
            Cleanup.after(e, () -> release(context));
            throw e;
        }
    }

    @Override
    public Dialect dialect() {
        return Dialect.OPENCL;
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public void build(String source) {
        program.release();
        bound.clear();
        program.build(source, cache);
    }

    @Override
    public Memory allocate(long bytes) {
        return new Buffer(
                obtain("clCreateBuffer", status -> CL.clCreateBuffer(context, bufferFlags, bytes, null, status)));
    }

    @Override
    public void launch(Kernel kernel, int groups, Memory[] arrays, int[] numbers) {
        cl_kernel function = program.kernel(kernel);
        Memory[] given = bound.computeIfAbsent(kernel, unused -> new Memory[arrays.length]);
        for (int i = 0; i < arrays.length; i++) {
            if (!arrays[i].equals(given[i])) {
                setArgument(function, i, Sizeof.cl_mem, Pointer.to(((Buffer) arrays[i]).handle));
                given[i] = arrays[i];
            }
        }
        for (int i = 0; i < numbers.length; i++) {
            setArgument(function, arrays.length + i, Sizeof.cl_uint, Pointer.to(new int[] {numbers[i]}));
        }
        long[] items = {(long) groups * shape.groupSize()};
        long[] groupSize = {shape.groupSize()};
        check(
                "clEnqueueNDRangeKernel",
                () -> CL.clEnqueueNDRangeKernel(queue, function, 1, null, items, groupSize, 0, null, null));
    }

    private static void setArgument(cl_kernel function, int index, int size, Pointer value) {
        check("clSetKernelArg", () -> CL.clSetKernelArg(function, index, size, value));
    }

    @Override
    public void finish() {
        check("clFinish", () -> CL.clFinish(queue));
    }

    @Override
    public void close() {
        new Cleanup()
                .attempt(program::release)
                .attempt(() -> check("clReleaseCommandQueue", () -> CL.clReleaseCommandQueue(queue)))
                .attempt(() -> release(context))
                .throwFirstFailure();
    }

    private static void release(cl_context context) {
        check("clReleaseContext", () -> CL.clReleaseContext(context));
    }

    private final class Buffer implements Memory {
        private final cl_mem handle;

        Buffer(cl_mem handle) {
            this.handle = handle;
        }

        /** It blocks, since JOCL would otherwise start a thread to watch over the source. */
        @Override
        public void write(long offset, ByteBuffer source, int bytes) {
            check(
                    "clEnqueueWriteBuffer",
                    () -> CL.clEnqueueWriteBuffer(
                            queue, handle, true, offset, bytes, Pointer.to(source), 0, null, null));
        }

        @Override
        public void read(ByteBuffer target, int bytes) {
            check(
                    "clEnqueueReadBuffer",
                    () -> CL.clEnqueueReadBuffer(queue, handle, true, 0, bytes, Pointer.to(target), 0, null, null));
        }

        @Override
        public void copyFrom(Memory source, long bytes) {
            check(
                    "clEnqueueCopyBuffer",
                    () -> CL.clEnqueueCopyBuffer(queue, ((Buffer) source).handle, handle, 0, 0, bytes, 0, null, null));
        }

        @Override
        public void close() {
            check("clReleaseMemObject", () -> CL.clReleaseMemObject(handle));
        }
    }
}
