package io.github.kinopax.opencl;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.device.internal.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jocl.CL;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** One device of one platform, and what it can do. */
record OpenClDevice(cl_platform_id platform, cl_device_id id) {
    private static final int MAX_LISTED = 64;
    private static final long EXACT_ARITHMETIC = CL.CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT | CL.CL_FP_DENORM;

    /** JOCL's own constant has 64 bits set in place of 32, and Mesa's driver refuses it. */
    private static final long ALL_TYPES = 0xFFFFFFFFL;

    /** Returns the usable devices: GPUs with their own memory, then other GPUs, then the rest, the threadless last. */
    static List<OpenClDevice> all() {
        cl_platform_id[] platforms = new cl_platform_id[MAX_LISTED];
        int[] count = new int[1];
        List<OpenClDevice> found = new ArrayList<>();
        if (Calls.status(() -> CL.clGetPlatformIDs(MAX_LISTED, platforms, count)) == CL.CL_SUCCESS) {
            for (int i = 0; i < Math.min(count[0], MAX_LISTED); i++) {
                found.addAll(of(platforms[i]));
            }
        }
        found.sort(Comparator.comparingInt(OpenClDevice::rank));
        return found;
    }

    /** A platform without devices, or with a broken driver, hides no other's. */
    private static List<OpenClDevice> of(cl_platform_id platform) {
        cl_device_id[] ids = new cl_device_id[MAX_LISTED];
        int[] count = new int[1];
        List<OpenClDevice> found = new ArrayList<>();
        if (Calls.status(() -> CL.clGetDeviceIDs(platform, ALL_TYPES, MAX_LISTED, ids, count)) == CL.CL_SUCCESS) {
            for (int i = 0; i < Math.min(count[0], MAX_LISTED); i++) {
                found.add(new OpenClDevice(platform, ids[i]));
            }
        }
        return found.stream().filter(OpenClDevice::isUsable).toList();
    }

    private boolean isUsable() {
        try {
            return number(CL.CL_DEVICE_AVAILABLE) != 0
                    && number(CL.CL_DEVICE_COMPILER_AVAILABLE) != 0
                    && !text(CL.CL_DEVICE_OPENCL_C_VERSION).matches("OpenCL C 1\\.[01].*")
                    && (text(CL.CL_DEVICE_PROFILE).equals("FULL_PROFILE")
                            || text(CL.CL_DEVICE_EXTENSIONS).contains("cles_khr_int64"));
        } catch (BackendException e) {
            return false;
        }
    }

    @SuppressWarnings("deprecation") // Only from OpenCL 2.0 on, and drivers still answer.
    private int rank() {
        if (isGpu()) {
            return number(CL.CL_DEVICE_HOST_UNIFIED_MEMORY) != 0 ? 1 : 0;
        }
        return isThreadless() ? 3 : 2;
    }

    boolean isPoclOnCpu() {
        return processorTypes() == CL.CL_DEVICE_TYPE_CPU
                && platformText(CL.CL_PLATFORM_NAME).equals("Portable Computing Language");
    }

    /** Returns whether it is PoCL's device that runs kernels in the calling thread, under its old or new name. */
    boolean isThreadless() {
        return isPoclOnCpu() && text(CL.CL_DEVICE_NAME).matches("(basic|cpu-minimal).*");
    }

    /** A simulator claims to be every type at once. */
    private boolean isGpu() {
        return processorTypes() == CL.CL_DEVICE_TYPE_GPU;
    }

    private long processorTypes() {
        return number(CL.CL_DEVICE_TYPE) & (CL.CL_DEVICE_TYPE_GPU | CL.CL_DEVICE_TYPE_CPU);
    }

    Device describe(int index) {
        boolean exact = (number(CL.CL_DEVICE_SINGLE_FP_CONFIG) & EXACT_ARITHMETIC) == EXACT_ARITHMETIC;
        return new Device(
                index, text(CL.CL_DEVICE_NAME) + " (" + platformText(CL.CL_PLATFORM_NAME) + ")", isGpu(), exact);
    }

    /** A CPU driver that claims no vectors, as Mesa's does, spreads work-items over its lanes like a GPU. */
    Shape shape() {
        int width = (int) number(CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT);
        return processorTypes() == CL.CL_DEVICE_TYPE_CPU && width > 1
                ? Shape.ofCpu(width, (int) number(CL.CL_DEVICE_MAX_COMPUTE_UNITS), number(CL.CL_DEVICE_LOCAL_MEM_SIZE))
                : Shape.ofGpu(number(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE));
    }

    /** PoCL would otherwise allocate a buffer at its first use, and abort the process if there is no room then. */
    long bufferFlags() {
        return CL.CL_MEM_READ_WRITE | (isPoclOnCpu() ? CL.CL_MEM_ALLOC_HOST_PTR : 0);
    }

    /** Warnings are off, since some compilers print them on the application's standard error. */
    String buildOptions() {
        boolean rounds = (number(CL.CL_DEVICE_SINGLE_FP_CONFIG) & CL.CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT) != 0;
        return "-w -cl-std=CL1.2" + (rounds ? " -cl-fp32-correctly-rounded-divide-sqrt" : "");
    }

    /** Returns all that tells this device's compiler from another. */
    String compiler() {
        return String.join(
                "\n",
                platformText(CL.CL_PLATFORM_VERSION),
                text(CL.CL_DEVICE_NAME),
                text(CL.CL_DEVICE_VERSION),
                text(CL.CL_DRIVER_VERSION));
    }

    private long number(int question) {
        return Calls.number(
                "clGetDeviceInfo", (size, to, actual) -> CL.clGetDeviceInfo(id, question, size, to, actual));
    }

    private String text(int question) {
        return Calls.text("clGetDeviceInfo", (size, to, actual) -> CL.clGetDeviceInfo(id, question, size, to, actual));
    }

    private String platformText(int question) {
        return Calls.text(
                "clGetPlatformInfo", (size, to, actual) -> CL.clGetPlatformInfo(platform, question, size, to, actual));
    }
}
