package io.github.kinopax.cuda;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.device.internal.DeviceEngine;
import io.github.kinopax.device.internal.Failures;
import io.github.kinopax.device.internal.KernelCache;
import java.util.List;

/** Runs the kernels on an NVIDIA GPU. It needs the driver, and NVRTC 12 or else {@code nvcc}. */
public final class CudaBackend implements Backend {
    /** Touches no driver. */
    public CudaBackend() {}

    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public boolean mayFindGpu() {
        return SystemLibraries.mayHaveDriver();
    }

    @Override
    public boolean expectsGpu() {
        String visible = System.getenv().getOrDefault("CUDA_VISIBLE_DEVICES", "0");
        return SystemLibraries.mayHaveDriver() && !visible.isEmpty() && !visible.startsWith("-");
    }

    @Override
    public Availability probe() {
        try {
            List<Device> devices = devices().stream().map(CudaDevice::describe).toList();
            return new Availability(
                    devices, "kernels are compiled by " + Compiler.find().name());
        } catch (BackendException e) {
            return Availability.none(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public Engine open(RolloutProgram program, Device device, int threads) {
        CudaDevice chosen = devices().stream()
                .filter(found -> found.index() == device.index())
                .findFirst()
                .orElseThrow(() -> new BackendException(
                        "there is no CUDA device " + device.index() + "; pick one that was probed"));
        return DeviceEngine.open(program, CudaDriver.open(chosen, Compiler.find(), KernelCache.ofUser()));
    }

    private static List<CudaDevice> devices() {
        if (!SystemLibraries.mayHaveDriver()) {
            throw new BackendException("NVIDIA's driver (" + SystemLibraries.DRIVER + ") was not found; on Linux or"
                    + " Windows with an NVIDIA GPU, install it and the CUDA toolkit");
        }
        SystemLibraries.unpack("JCudaDriver");
        try {
            return CudaDevice.all();
        } catch (LinkageError e) {
            throw Failures.notLoaded("JCuda", e, remedyForNotLoading());
        }
    }

    static String remedyForNotLoading() {
        return List.of("amd64", "x86_64").contains(System.getProperty("os.arch"))
                ? "it needs a driver for CUDA " + CudaDevice.OLDEST_DRIVER + " or later, so update NVIDIA's driver"
                : "off x86-64, as on a Jetson, build JCuda 12.6.0's natives and put them on java.library.path";
    }

    @Override
    public boolean testsAllShapes() {
        return true;
    }
}
