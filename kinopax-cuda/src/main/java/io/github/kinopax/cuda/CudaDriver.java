package io.github.kinopax.cuda;

import static io.github.kinopax.cuda.Calls.check;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.device.internal.Cleanup;
import io.github.kinopax.device.internal.Dialect;
import io.github.kinopax.device.internal.Driver;
import io.github.kinopax.device.internal.Kernel;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.device.internal.Shape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * A stream of its own in a GPU's primary context, which the application may share. The context is current only during
 * a call, so any thread may make the next, and the application's own context is left as it was.
 */
final class CudaDriver implements Driver {
    /** Every CUDA device allows groups of 1024. */
    static final Shape SHAPE = Shape.ofGpu(1024);

    private final CudaDevice device;
    private final Compiler compiler;
    private final KernelCache cache;
    private final CUcontext context = new CUcontext();
    private final CUstream stream = new CUstream();
    private final List<CUfunction> functions = new ArrayList<>();
    private boolean hasStream;
    private @Nullable CUmodule module;

    private CudaDriver(CudaDevice device, Compiler compiler, KernelCache cache) {
        this.device = device;
        this.compiler = compiler;
        this.cache = cache;
    }

    static CudaDriver open(CudaDevice device, Compiler compiler, KernelCache cache) {
        CudaDriver driver = new CudaDriver(device, compiler, cache);
        check("cuDevicePrimaryCtxRetain", () -> JCudaDriver.cuDevicePrimaryCtxRetain(driver.context, device.handle()));
        try {
            driver.inContext(() -> {
                check(
                        "cuStreamCreate",
                        () -> JCudaDriver.cuStreamCreate(driver.stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
                driver.hasStream = true;
            });
            return driver;
        } catch (BackendException e) {
            Cleanup.after(e, driver::close);
            throw e;
        }
    }

    private void inContext(Runnable calls) {
        check("cuCtxPushCurrent", () -> JCudaDriver.cuCtxPushCurrent(context));
        try {
            calls.run();
        } catch (RuntimeException | Error e) {
            Cleanup.after(e, CudaDriver::leaveContext);
            throw e;
        }
        leaveContext();
    }

    private static void leaveContext() {
        check("cuCtxPopCurrent", () -> JCudaDriver.cuCtxPopCurrent(new CUcontext()));
    }

    private void call(String name, IntSupplier call) {
        inContext(() -> check(name, call));
    }

    /** Frees something even if the context cannot be entered at the first try, as it would otherwise be lost. */
    private void release(String name, IntSupplier call) {
        boolean[] made = {false};
        try {
            call(name, () -> {
                made[0] = true;
                return call.getAsInt();
            });
        } catch (BackendException e) {
            if (!made[0]) {
                Cleanup.after(e, () -> call(name, call));
            }
            throw e;
        }
    }

    @Override
    public Dialect dialect() {
        return Dialect.CUDA;
    }

    @Override
    public Shape shape() {
        return SHAPE;
    }

    @Override
    public void build(String source) {
        List<String> key =
                List.of(source, Compiler.OPTIONS.toString(), compiler.version(), "sm_" + device.architecture());
        cache.loadOrBuild(key, this::load, () -> {
            byte[] image = compiler.compileFor(source, device.architecture());
            load(image);
            return image;
        });
    }

    private void load(byte[] image) {
        unload();
        byte[] terminated = Arrays.copyOf(image, image.length + 1);
        inContext(() -> {
            CUmodule loaded = new CUmodule();
            check("cuModuleLoadData", () -> JCudaDriver.cuModuleLoadData(loaded, terminated));
            module = loaded;
            for (Kernel kernel : Kernel.values()) {
                CUfunction function = new CUfunction();
                check(
                        "cuModuleGetFunction",
                        () -> JCudaDriver.cuModuleGetFunction(function, loaded, kernel.function()));
                functions.add(function);
            }
        });
    }

    private void unload() {
        CUmodule loaded = module;
        module = null;
        functions.clear();
        if (loaded != null) {
            release("cuModuleUnload", () -> JCudaDriver.cuModuleUnload(loaded));
        }
    }

    @Override
    public Memory allocate(long bytes) {
        Block block = new Block();
        boolean[] allocated = {false};
        try {
            inContext(() -> {
                check("cuMemAlloc", () -> JCudaDriver.cuMemAlloc(block.address, bytes));
                allocated[0] = true;
            });
            return block;
        } catch (BackendException e) {
            if (allocated[0]) {
                Cleanup.after(e, block::close);
            }
            throw e;
        }
    }

    @Override
    public void launch(Kernel kernel, int groups, Memory[] arrays, int[] numbers) {
        Pointer[] parameters = new Pointer[arrays.length + numbers.length];
        for (int i = 0; i < arrays.length; i++) {
            parameters[i] = Pointer.to(((Block) arrays[i]).address);
        }
        for (int i = 0; i < numbers.length; i++) {
            parameters[arrays.length + i] = Pointer.to(new int[] {numbers[i]});
        }
        CUfunction function = functions.get(kernel.ordinal());
        call(
                "cuLaunchKernel",
                () -> JCudaDriver.cuLaunchKernel(
                        function, groups, 1, 1, SHAPE.groupSize(), 1, 1, 0, stream, Pointer.to(parameters), null));
    }

    @Override
    public void finish() {
        inContext(this::synchronize);
    }

    private void synchronize() {
        check("cuStreamSynchronize", () -> JCudaDriver.cuStreamSynchronize(stream));
    }

    private void copy(String name, IntSupplier call) {
        inContext(() -> {
            check(name, call);
            synchronize();
        });
    }

    @Override
    public void close() {
        Cleanup cleanup = new Cleanup().attempt(this::unload);
        if (hasStream) {
            cleanup.attempt(() -> release("cuStreamDestroy", () -> JCudaDriver.cuStreamDestroy(stream)));
        }
        cleanup.attempt(() -> check(
                        "cuDevicePrimaryCtxRelease", () -> JCudaDriver.cuDevicePrimaryCtxRelease(device.handle())))
                .throwFirstFailure();
    }

    private final class Block implements Memory {
        private final CUdeviceptr address = new CUdeviceptr();

        @Override
        public void write(long offset, ByteBuffer source, int bytes) {
            copy(
                    "cuMemcpyHtoDAsync",
                    () -> JCudaDriver.cuMemcpyHtoDAsync(
                            address.withByteOffset(offset), Pointer.to(source), bytes, stream));
        }

        @Override
        public void read(ByteBuffer target, int bytes) {
            copy("cuMemcpyDtoHAsync", () -> JCudaDriver.cuMemcpyDtoHAsync(Pointer.to(target), address, bytes, stream));
        }

        @Override
        public void copyFrom(Memory source, long bytes) {
            copy(
                    "cuMemcpyDtoDAsync",
                    () -> JCudaDriver.cuMemcpyDtoDAsync(address, ((Block) source).address, bytes, stream));
        }

        @Override
        public void close() {
            release("cuMemFree", () -> JCudaDriver.cuMemFree(address));
        }
    }
}
