package io.github.kinopax.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.core.Planner;
import io.github.kinopax.device.internal.Driver;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.tests.devices.Fork;
import io.github.kinopax.tests.devices.Needs;
import io.github.kinopax.tests.devices.Puck;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What OpenCL does to an application that embeds the planner, each time in a new JVM with a clean environment. */
class EmbeddingTest {
    private static final String HEALTHY = "7 / 0 threw";

    @TempDir
    Path folder;

    /** An application that plans, and meanwhile divides by zero on another thread. */
    static final class Application {
        private static volatile int zero;
        private static volatile boolean divisionReturned;

        private Application() {}

        public static void main(String[] backend) throws IOException {
            Thread divider = new Thread(() -> {
                while (!divisionReturned) {
                    divisionReturned = !divisionThrows();
                    LockSupport.parkNanos(1_000_000);
                }
            });
            divider.setDaemon(true);
            divider.start();
            try (Planner planner = Puck.planner().backend(backend[0]).build()) {
                System.out.println(
                        planner.backend() + " " + planner.plan(Puck.query()).status());
            } catch (BackendException e) {
                System.out.println("refused: " + e.getMessage());
            }
            System.out.println(divisionThrows() && !divisionReturned ? HEALTHY : "7 / 0 returned");
            System.out.println(Files.readString(Path.of("/proc/self/maps")).contains("JOCL") ? "JNI used" : "no JNI");
            System.out.println(handlers());
        }

        private static boolean divisionThrows() {
            try {
                return 7 / zero == Integer.MIN_VALUE;
            } catch (ArithmeticException e) {
                return true;
            }
        }

        /** Returns the JVM's own account of its signal handlers. */
        private static String handlers() {
            try {
                Object info = ManagementFactory.getPlatformMBeanServer()
                        .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "vmInfo", null, null);
                return String.join(
                        "\n",
                        info.toString()
                                .lines()
                                .filter(line -> line.matches(" *SIG[A-Z0-9]+: .*"))
                                .toList());
            } catch (JMException e) {
                throw new AssertionError(e);
            }
        }
    }

    @BeforeEach
    void onLinux() {
        Needs.linux();
    }

    @Test
    void poclLeavesTheJvmsSignalHandlersAlone() {
        Needs.openCl();
        // With PoCL's own cache empty, LLVM runs too, and then a linker that is not on this path.
        assertPlansAndLeavesTheHandlers(
                Map.of("OCL_ICD_VENDORS", "pocl.icd", "POCL_CACHE_DIR", folder + "/pocl", "PATH", folder.toString()));
    }

    @Test
    void poclWithoutACacheIsRefusedWithTheRemedy() {
        Needs.openCl();
        Map<String, String> environment = Map.of("OCL_ICD_VENDORS", "pocl.icd", "POCL_CACHE_DIR", "/dev/null/pocl");
        assertThat(Fork.java(folder, environment, Application.class, "opencl"))
                .contains("refused: ", "POCL_CACHE_DIR", HEALTHY);
    }

    /** Leaves the process less address space than a buffer needs, and uses the buffer. */
    static final class Glutton {
        private static final int RLIMIT_AS = 9;
        private static final long ROOM = 128 << 20;

        private Glutton() {}

        public static void main(String[] unused) throws IOException {
            OpenClDevice device = OpenClBackend.devices().get(0);
            try (Driver driver = OpenClDriver.open(device, device.shape(), KernelCache.ofUser())) {
                String status = Files.readString(Path.of("/proc/self/status"));
                long limit = ROOM + 1024 * Long.parseLong(status.replaceFirst("(?s).*VmSize:\\s*(\\d+).*", "$1"));
                Object[] arguments = {RLIMIT_AS, new long[] {limit, limit}};
                assertThat(NativeLibrary.getProcess().getFunction("setrlimit").invokeInt(arguments))
                        .isZero();
                try (Driver.Memory block = driver.allocate(4 * ROOM)) {
                    block.write(0, ByteBuffer.allocateDirect(Integer.BYTES), Integer.BYTES);
                } catch (BackendException e) {
                    System.out.println("refused: " + e.getMessage());
                }
            }
        }
    }

    @Test
    void poclOutOfMemoryThrows() {
        Needs.openCl();
        assertThat(Fork.java(folder, Map.of("OCL_ICD_VENDORS", "pocl.icd"), Glutton.class))
                .contains("refused: the device is out of memory");
    }

    @Test
    void aDamagedCopyOfJoclIsReplacedAndAnUnusableTemporaryFolderIsNamed() throws IOException {
        Needs.openCl();
        Map<String, String> environment = Map.of("OCL_ICD_VENDORS", "pocl.icd");
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
        List<String> options = List.of("-Djava.io.tmpdir=" + temporary);
        Fork.java(folder, environment, options, Application.class, "opencl");
        Path library;
        try (Stream<Path> files = Files.list(temporary)) {
            library = files.filter(file -> file.toString().contains("JOCL"))
                    .findFirst()
                    .orElseThrow();
        }
        Files.write(library, Arrays.copyOf(Files.readAllBytes(library), 20_000));
        assertThat(Fork.java(folder, environment, options, Application.class, "opencl"))
                .contains("opencl SOLVED");

        assertThat(Fork.java(
                        folder, environment, List.of("-Djava.io.tmpdir=/dev/null/tmp"), Application.class, "opencl"))
                .contains("refused: ", "point java.io.tmpdir", HEALTHY);
    }

    /** Mesa drives many AMD and Intel GPUs, and is stricter about the API than PoCL. Here it runs on the CPU. */
    @Test
    @Tag("slow")
    void mesaIsFoundAndLeavesTheJvmsSignalHandlersAlone() {
        Needs.that(Files.exists(Path.of("/etc/OpenCL/vendors/rusticl.icd")), "Mesa (apt-get install mesa-opencl-icd)");
        assertPlansAndLeavesTheHandlers(
                Map.of("OCL_ICD_VENDORS", "rusticl.icd", "RUSTICL_ENABLE", "llvmpipe", "LP_CL", "1"));
    }

    private void assertPlansAndLeavesTheHandlers(Map<String, String> environment) {
        String output = Fork.java(folder, environment, Application.class, "opencl");
        assertThat(output).contains("opencl SOLVED", HEALTHY, "JNI used");
        assertThat(output.lines().filter(line -> line.matches(" *SIG[A-Z0-9]+: .*")))
                .anyMatch(line -> line.contains("SIGSEGV"))
                .noneMatch(line -> line.contains("LLVM") || line.contains("pocl"));
    }

    @Test
    void poclIsRefusedWithTheRemedyIfItCannotBeCuredAndTheRemedyWorks() {
        Needs.openCl();
        List<String> withoutJna = List.of("-Djna.nounpack=true", "-Djna.nosys=true", "-Djna.noclasspath=true");
        String jsig =
                Path.of(System.getProperty("java.home"), "lib", "libjsig.so").toString();
        assertThat(Fork.java(folder, Map.of("OCL_ICD_VENDORS", "pocl.icd"), withoutJna, Application.class, "opencl"))
                .contains("refused: ", "LD_PRELOAD=" + jsig, HEALTHY, "no JNI");
        Map<String, String> remedied = Map.of("OCL_ICD_VENDORS", "pocl.icd", "LD_PRELOAD", jsig);
        assertThat(Fork.java(folder, remedied, withoutJna, Application.class, "opencl"))
                .contains("opencl SOLVED", HEALTHY);
    }

    @Test
    void theAutomaticChoiceLoadsNoDriverWhereThereIsOnlyPocl() {
        Needs.openCl();
        Map<String, String> environment = Map.of("OCL_ICD_VENDORS", "pocl.icd", "CUDA_VISIBLE_DEVICES", "");
        assertThat(Fork.java(folder, environment, Application.class, "auto")).contains("cpu SOLVED", HEALTHY, "no JNI");
    }

    @Test
    void aMissingOrBrokenDriverIsRefusedWithTheRemedyAndPassedOverByTheAutomaticChoice() throws IOException {
        Path vendors = Files.createDirectory(folder.resolve("vendors"));
        Map<String, String> environment = Map.of("OCL_ICD_VENDORS", vendors.toString(), "CUDA_VISIBLE_DEVICES", "");
        assertThat(Fork.java(folder, environment, Application.class, "opencl"))
                .contains("refused: the backend 'opencl' is unavailable", "pocl-opencl-icd", HEALTHY);
        Files.writeString(vendors.resolve("gone.icd"), "libgone.so");
        assertThat(Fork.java(folder, environment, Application.class, "opencl"))
                .contains("refused: the backend 'opencl' is unavailable", "pocl-opencl-icd", HEALTHY);
        assertThat(Fork.java(folder, environment, Application.class, "auto")).contains("cpu SOLVED", HEALTHY);
    }
}
