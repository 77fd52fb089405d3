package io.github.kinopax.cuda;

import static io.github.kinopax.cuda.Calls.check;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.JCudaDriver;

/**
 * One GPU.
 *
 * @param index the driver's number for it
 * @param architecture its compute capability, as 89 for 8.9
 */
record CudaDevice(int index, CUdevice handle, String name, int architecture) {
    private static final int MAX_NAME = 256;

    /**
     * The major version of CUDA that the driver must have. An older one lacks functions that JCuda calls: on Windows
     * its library then does not load, and on Linux calling one ends the process.
     */
    static final int OLDEST_DRIVER = SystemLibraries.WINDOWS ? 12 : 11;

    /** Returns at least one GPU, in the driver's order, which by default has the fastest first. */
    static List<CudaDevice> all() {
        check("cuInit", () -> JCudaDriver.cuInit(0));
        int[] version = new int[1];
        check("cuDriverGetVersion", () -> JCudaDriver.cuDriverGetVersion(version));
        if (version[0] / 1000 < OLDEST_DRIVER) {
            throw new BackendException("NVIDIA's driver is that of CUDA " + version[0] / 1000 + "."
                    + version[0] % 1000 / 10 + "; update it to that of CUDA " + OLDEST_DRIVER
                    + " or later, or pick the backend opencl");
        }
        int[] count = new int[1];
        check("cuDeviceGetCount", () -> JCudaDriver.cuDeviceGetCount(count));
        if (count[0] == 0) {
            throw new BackendException("NVIDIA's driver found no GPU; check nvidia-smi and CUDA_VISIBLE_DEVICES");
        }
        List<CudaDevice> devices = new ArrayList<>();
        for (int index = 0; index < count[0]; index++) {
            devices.add(at(index));
        }
        return devices;
    }

    private static CudaDevice at(int index) {
        CUdevice handle = new CUdevice();
        check("cuDeviceGet", () -> JCudaDriver.cuDeviceGet(handle, index));
        byte[] name = new byte[MAX_NAME];
        check("cuDeviceGetName", () -> JCudaDriver.cuDeviceGetName(name, name.length, handle));
        int major = attribute(handle, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR);
        int minor = attribute(handle, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
        return new CudaDevice(
                index, handle, new String(name, StandardCharsets.UTF_8).split("\0", 2)[0], 10 * major + minor);
    }

    private static int attribute(CUdevice handle, int question) {
        int[] value = new int[1];
        check("cuDeviceGetAttribute", () -> JCudaDriver.cuDeviceGetAttribute(value, question, handle));
        return value[0];
    }

    Device describe() {
        return new Device(index, name, true, true);
    }
}
