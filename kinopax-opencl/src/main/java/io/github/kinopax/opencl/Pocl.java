package io.github.kinopax.opencl;

import com.sun.jna.NativeLibrary;
import io.github.kinopax.api.backend.BackendException;
import java.io.File;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/** What PoCL needs of its process's environment. {@link SignalGuard} deals with what it does to that process. */
final class Pocl {
    /** Without its cache PoCL offers no device or builds nothing, and does not say why. */
    static final String REMEDY = "point POCL_CACHE_DIR at a writable folder and check POCL_DEVICES";

    private static final String ADVICE =
            "on PoCL, this planner is faster if Java starts with POCL_DEVICES=\"basic pthread\" in its environment";
    private static final AtomicBoolean ADVISED = new AtomicBoolean();
    private static final String SYSTEM_PROGRAMS = "/usr/bin";

    private Pocl() {}

    /** The library leaves the variable alone, as it also changes the devices that the application itself sees. */
    static void adviseThreadlessDevice() {
        if (System.getenv("POCL_DEVICES") == null && !ADVISED.getAndSet(true)) {
            System.getLogger(OpenClBackend.class.getName()).log(System.Logger.Level.INFO, ADVICE);
        }
    }

    /** PoCL links kernels with the {@code ld} on the path, and aborts the process if there is none. */
    static void provideLinker() {
        String path = System.getenv().getOrDefault("PATH", "");
        if (!InstalledDrivers.isLinux() || hasLinker(path) || !hasLinker(SYSTEM_PROGRAMS)) {
            return;
        }
        try {
            String longer = path.isEmpty() ? SYSTEM_PROGRAMS : path + ":" + SYSTEM_PROGRAMS;
            NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {"PATH", longer, 1});
        } catch (LinkageError e) {
            throw new BackendException("PoCL needs the linker ld; put " + SYSTEM_PROGRAMS + " on PATH", e);
        }
    }

    private static boolean hasLinker(String path) {
        return Arrays.stream(path.split(":", -1)).anyMatch(folder -> new File(folder, "ld").canExecute());
    }
}
