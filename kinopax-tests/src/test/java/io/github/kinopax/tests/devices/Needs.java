package io.github.kinopax.tests.devices;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.opencl.OpenClBackend;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.TestAbortedException;

/** What a test needs of the machine. Without it the test is skipped and says why, or fails where {@code CI=true}. */
public final class Needs {
    private Needs() {}

    /** Returns PoCL's device. */
    public static Device openCl() {
        Backend.Availability found = new OpenClBackend().probe();
        return present(
                found.devices().stream()
                        .filter(device -> device.name().contains("Portable Computing Language") && !device.gpu())
                        .findFirst(),
                "PoCL (apt-get install pocl-opencl-icd)");
    }

    /** Returns tests of PoCL's device. A factory that is skipped as a whole would be missing from the reports. */
    public static Stream<DynamicTest> onOpenCl(Function<Device, Stream<DynamicTest>> tests) {
        try {
            return tests.apply(openCl());
        } catch (TestAbortedException skipped) {
            return Stream.of(dynamicTest("on PoCL", () -> abort(skipped.getMessage())));
        }
    }

    /** Returns a command on the path. */
    public static Path command(String name) {
        return present(
                Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name))
                        .filter(Files::isExecutable)
                        .findFirst(),
                name + " on PATH");
    }

    public static void linux() {
        that(System.getProperty("os.name").equals("Linux"), "Linux");
    }

    public static void that(boolean condition, String what) {
        present(condition ? Optional.of(what) : Optional.empty(), what);
    }

    public static <T> T present(Optional<T> found, String what) {
        if (found.isPresent()) {
            return found.get();
        }
        if ("true".equals(System.getenv("CI"))) {
            return fail("CI skips no test, and this one needs " + what);
        }
        return abort("needs " + what);
    }
}
