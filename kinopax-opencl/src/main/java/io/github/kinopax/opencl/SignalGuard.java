package io.github.kinopax.opencl;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.device.internal.Failures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps OpenCL drivers on Linux from replacing the signal handlers by which the JVM throws on {@code 7 / 0}, checks for
 * null and stops threads for the collector.
 *
 * <p>PoCL's handler of SIGFPE is turned off by its own variable. LLVM, inside PoCL and Mesa, installs its handlers once,
 * at its first compilation. Other threads must not meet them for the seconds that this takes, so LLVM is made to install
 * them beforehand, and they are replaced at once. Whatever else a driver installs is replaced when its call returns.
 */
final class SignalGuard {
    /** {@code llvm::sys::SetInterruptFunction}, which installs LLVM's handlers unless it has done so before. */
    private static final String LLVM_INSTALL = "_ZN4llvm3sys20SetInterruptFunctionEPFvvE";

    /** SEGV first, as the JVM takes it most often; then FPE, BUS, ILL, USR2, PIPE, HUP, INT, QUIT, TERM and the rest. */
    private static final int[] SIGNALS = {11, 8, 7, 4, 12, 13, 1, 2, 3, 15, 5, 6, 10, 24, 25, 31};

    /** More than any {@code struct sigaction}, which begins with its handler. */
    private static final int ACTION_BYTES = 256;

    private static final int RTLD_LAZY = 1;

    /** All are used up, at no harm, if LLVM had installed its handlers before. */
    private static final int MAX_ATTEMPTS = 100;

    private static boolean prepared;
    private static @Nullable SignalGuard guard;

    private final NativeLibrary libc = NativeLibrary.getProcess();
    private final Function sigaction = libc.getFunction("sigaction");

    private SignalGuard() {}

    /** Makes calls that may load a driver or its compiler, one thread at a time. */
    static synchronized <T> T around(Supplier<T> calls) {
        if (!prepared) {
            guard = InstalledDrivers.isLinux() && !jvmChainsHandlers() ? prepare(InstalledDrivers.ofSystem()) : null;
            prepared = true;
        }
        return guard == null ? calls.get() : guard.restoringAfter(calls);
    }

    /** With the JDK's libjsig preloaded, the JVM's handlers stay first whatever a library installs. */
    private static boolean jvmChainsHandlers() {
        try {
            return System.getenv().getOrDefault("LD_PRELOAD", "").contains("libjsig")
                    && Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1)
                            .contains("libjsig");
        } catch (IOException e) {
            return false;
        }
    }

    private static @Nullable SignalGuard prepare(InstalledDrivers drivers) {
        try {
            SignalGuard made = new SignalGuard();
            if (drivers.includePocl()) {
                made.libc.getFunction("setenv").invokeInt(new Object[] {"POCL_SIGFPE_HANDLER", "0", 1});
            }
            drivers.libraries().forEach(made::disarmLlvmOf);
            return made;
        } catch (LinkageError e) {
            if (drivers.includePocl()) {
                throw new BackendException(
                        "PoCL would replace the JVM's signal handlers, and JNA, which prevents that, did not load ("
                                + Failures.reason(e) + "); start Java with LD_PRELOAD="
                                + Path.of(System.getProperty("java.home"), "lib", "libjsig.so"),
                        e);
            }
            return null;
        }
    }

    private void disarmLlvmOf(String driver) {
        // The handle is never closed, so that LLVM remembers.
        Pointer library = libc.getFunction("dlopen").invokePointer(new Object[] {driver, RTLD_LAZY});
        Pointer install =
                library == null ? null : libc.getFunction("dlsym").invokePointer(new Object[] {library, LLVM_INSTALL});
        if (install == null) {
            return;
        }
        // A signal that meets LLVM's handlers makes it withdraw them all, only to install them anew when it compiles.
        Function function = Function.getFunction(install);
        Object[] noInterruptFunction = {null};
        boolean disarmed = false;
        for (int attempt = 0; attempt < MAX_ATTEMPTS && !disarmed; attempt++) {
            Handlers jvms = new Handlers();
            function.invokeInt(noInterruptFunction);
            disarmed = jvms.restore();
        }
    }

    private <T> T restoringAfter(Supplier<T> calls) {
        Handlers jvms = new Handlers();
        try {
            return calls.get();
        } finally {
            jvms.restore();
        }
    }

    /** The handlers at one moment. */
    private final class Handlers {
        private final Memory saved = new Memory((long) SIGNALS.length * ACTION_BYTES);
        private final Memory replaced = new Memory(ACTION_BYTES);
        private final Object[][] restorations = new Object[SIGNALS.length][];

        Handlers() {
            for (int i = 0; i < SIGNALS.length; i++) {
                Pointer action = saved.share((long) i * ACTION_BYTES);
                sigaction.invokeInt(new Object[] {SIGNALS[i], null, action});
                restorations[i] = new Object[] {SIGNALS[i], action, replaced};
            }
        }

        /** Puts them back, once, and returns whether the last of the signals still had another handler. */
        boolean restore() {
            try (saved;
                    replaced) {
                for (Object[] arguments : restorations) {
                    sigaction.invokeInt(arguments);
                }
                return replaced.getLong(0) != saved.getLong((SIGNALS.length - 1L) * ACTION_BYTES);
            }
        }
    }
}
