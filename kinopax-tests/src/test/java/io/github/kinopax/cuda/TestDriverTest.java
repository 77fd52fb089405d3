package io.github.kinopax.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.conformance.BackendConformance;
import io.github.kinopax.device.internal.DeviceEngine;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.device.internal.LaunchLimit;
import io.github.kinopax.tests.devices.Backends;
import io.github.kinopax.tests.devices.Fork;
import io.github.kinopax.tests.devices.LayerChecks;
import io.github.kinopax.tests.devices.Needs;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the CUDA backend through the real JCuda, against a driver that executes the generated source compiled for the
 * host. The driver exists only in a temporary folder, and only the JVMs that are forked here see it.
 */
class TestDriverTest {
    @TempDir
    static Path folder;

    private static Map<String, String> environment;

    @BeforeEach
    void buildDriver() throws IOException {
        Needs.linux();
        Needs.that(System.getProperty("os.arch").equals("amd64"), "x86-64, for JCuda's natives");
        String compiler = Needs.command("g++").toString();
        if (environment != null) {
            return;
        }
        for (String name : List.of("driver.cpp", "host.h", "nvcc")) {
            try (InputStream in = getClass().getResourceAsStream(name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
        assertThat(folder.resolve("nvcc").toFile().setExecutable(true)).isTrue();
        // A fortified longjmp refuses to change stacks.
        Fork.command(
                folder,
                compiler,
                "-std=c++17",
                "-O1",
                "-U_FORTIFY_SOURCE",
                "-shared",
                "-fPIC",
                "-Wl,-soname,libcuda.so.1",
                "-o",
                "libcuda.so.1",
                "driver.cpp",
                "-ldl");
        // An installed NVRTC would make code for a real GPU. This file hides it, and fails to load.
        Files.writeString(folder.resolve("libnvrtc.so.12"), "not a library");
        environment = Map.of(
                "LD_LIBRARY_PATH", folder.toString(),
                "TEST_DRIVER_FOLDER", folder.toString(),
                "OCL_ICD_VENDORS", folder.toString(),
                "PATH", folder + File.pathSeparator + System.getenv("PATH"));
    }

    @Test
    @Tag("slow")
    void passesTheConformanceSuite() {
        assertThat(Fork.java(folder, environment, BackendConformance.class, "cuda"))
                .contains("cuda 0: Test driver", "ok      kino-pax in 3D", "ok      kino-pax among shapes in 3D");
    }

    @Test
    void keepsLayersOnTheDevice() {
        Fork.java(folder, environment, Layers.class);
    }

    /** Runs where the loader finds the test driver. */
    static final class Layers {
        private Layers() {}

        public static void main(String[] unused) {
            assertThat(new CudaBackend().probe().devices()).hasSize(1);
            CudaDevice device = CudaDevice.all().get(0);
            try (LayerChecks checks = new LayerChecks(CudaDriver.open(device, Compiler.find(), KernelCache.ofUser()))) {
                checks.onlyWhatFollowsTheSameLeadingLayersIsCopied();
                checks.onlyTheChangedTilesOfAMapAreCopied();
                checks.obstaclesThatPromiseNothingAreCopiedEachTime();
                checks.aCopyThatIsCutShortIsNotTrusted();
            }
        }
    }

    @Test
    @Tag("slow")
    void shortLaunchesChangeNoResult() {
        Fork.java(folder, environment, ShortLaunches.class);
    }

    /** Runs where the loader finds the test driver. */
    static final class ShortLaunches {
        private ShortLaunches() {}

        public static void main(String[] unused) {
            assertThat(new CudaBackend().probe().devices()).hasSize(1);
            CudaDevice device = CudaDevice.all().get(0);
            Backend backend = Backends.opening(program -> DeviceEngine.open(
                    program, CudaDriver.open(device, Compiler.find(), KernelCache.ofUser()), new LaunchLimit(1, 1)));
            assertThat(BackendConformance.checks(backend, Backends.DEVICE))
                    .filteredOn(check -> check.name().matches("(batches|trees of|kino-pax in 2D).*"))
                    .hasSizeGreaterThan(1)
                    .allSatisfy(BackendConformance.Check::run);
        }
    }

    @Test
    @Tag("slow")
    void anErrorAtAnyCallIsNamedAndLeaksNothing() {
        String output = Fork.java(folder, environment, InjectedErrors.class);
        System.out.print(output);
        assertThat(output)
                .contains("passing over Test driver: ", "passing over cuda: NVIDIA's driver is that of CUDA 10.2");
    }
}
