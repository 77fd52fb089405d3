package io.github.kinopax.opencl;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.device.internal.DeviceEngine;
import io.github.kinopax.device.internal.Failures;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.device.internal.UnpackedLibrary;
import java.util.List;
import java.util.stream.IntStream;
import org.jocl.LibUtils;

/** Runs the kernels on any OpenCL 1.2 device. It needs no doubles. */
public final class OpenClBackend implements Backend {
    private static final String JOCL = "JOCL_2_0_6";
    private static final String REMEDY =
            "install your GPU's OpenCL driver, or PoCL for the CPU (apt-get install pocl-opencl-icd)";

    /** Touches no driver. */
    public OpenClBackend() {}

    @Override
    public String name() {
        return "opencl";
    }

    @Override
    public boolean mayFindGpu() {
        return InstalledDrivers.ofSystem().mayIncludeGpu();
    }

    @Override
    public Availability probe() {
        try {
            List<OpenClDevice> found = devices();
            List<Device> devices = IntStream.range(0, found.size())
                    .mapToObj(index -> found.get(index).describe(index))
                    .toList();
            return new Availability(devices, "");
        } catch (BackendException e) {
            return Availability.none(String.valueOf(e.getMessage()));
        }
    }

    /** Waking PoCL's threads takes ten times as long as a few rollouts do. Its threadless device wakes none. */
    @Override
    public Device forSmallBatches(Device device) {
        List<OpenClDevice> found = devices();
        if (!among(found, device).isPoclOnCpu()) {
            return device;
        }
        for (int index = 0; index < found.size(); index++) {
            if (found.get(index).isThreadless()) {
                return found.get(index).describe(index);
            }
        }
        Pocl.adviseThreadlessDevice();
        return device;
    }

    @Override
    public Engine open(RolloutProgram program, Device device, int threads) {
        OpenClDevice chosen = find(device);
        if (chosen.isPoclOnCpu()) {
            Pocl.provideLinker();
        }
        return SignalGuard.around(
                () -> DeviceEngine.open(program, OpenClDriver.open(chosen, chosen.shape(), KernelCache.ofUser())));
    }

    static OpenClDevice find(Device device) {
        return among(devices(), device);
    }

    private static OpenClDevice among(List<OpenClDevice> found, Device device) {
        if (device.index() < 0 || device.index() >= found.size()) {
            throw new BackendException("there is no OpenCL device " + device.index() + "; pick one that was probed");
        }
        return found.get(device.index());
    }

    /** Returns at least one device, the best first. */
    static List<OpenClDevice> devices() {
        if (InstalledDrivers.ofSystem().areKnownAbsent()) {
            throw new BackendException("no OpenCL driver is installed; " + REMEDY);
        }
        UnpackedLibrary.prepare(
                LibUtils.class, LibUtils.createLibraryFileName(LibUtils.createPlatformLibraryName(JOCL)));
        List<OpenClDevice> found;
        try {
            found = SignalGuard.around(OpenClDevice::all);
        } catch (LinkageError e) {
            throw Failures.notLoaded("the OpenCL library", e, REMEDY + ", with the loader (ocl-icd-libopencl1)");
        }
        if (found.isEmpty()) {
            throw new BackendException("no driver offers an OpenCL 1.2 device with a compiler; "
                    + (InstalledDrivers.ofSystem().includePocl() ? Pocl.REMEDY : REMEDY));
        }
        return found;
    }

    @Override
    public boolean testsAllShapes() {
        return true;
    }
}
