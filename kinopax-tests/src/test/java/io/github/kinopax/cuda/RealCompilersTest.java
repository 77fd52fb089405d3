package io.github.kinopax.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.device.internal.Dialect;
import io.github.kinopax.device.internal.Kernel;
import io.github.kinopax.device.internal.KernelSource;
import io.github.kinopax.tests.devices.Backends;
import io.github.kinopax.tests.devices.Fork;
import io.github.kinopax.tests.devices.Needs;
import io.github.kinopax.tests.devices.Puck;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** NVIDIA's own compilers, which need no GPU. */
class RealCompilersTest {
    private static final List<Integer> ARCHITECTURES = List.of(75, 87, 89, 120);

    /** A rounding mode forbids ptxas to fuse an operation, and these would be approximate or flush denormals. */
    private static final Pattern INEXACT =
            Pattern.compile("\\b(add|sub|mul|mad)\\.f32|\\.(approx|full|ftz)\\b|\\.f64\\b");

    @TempDir
    Path folder;

    static Stream<String> models() {
        return KinoPax.models().stream().map(Dynamics::name);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("models")
    void everyModelAssemblesWithoutSpills(String model) throws IOException {
        assemblesWithoutSpills(model, sourceOf(KinoPax.model(model)));
    }

    /** The kernels of Kino-PAX+ come with a program for batches. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"dubins_airplane", "quadcopter", "quad3d_omplapp"})
    void kinoPaxPlusAssemblesWithoutSpills(String model) throws IOException {
        assemblesWithoutSpills(
                model,
                KernelSource.of(
                        Backends.programOf(KinoPax.model(model), "optimal"), Dialect.CUDA, CudaDriver.SHAPE, true));
    }

    private void assemblesWithoutSpills(String model, String source) throws IOException {
        Compiler nvcc = nvcc();
        String ptxas = Needs.command("ptxas").toString();
        Needs.that(nvcc.architectures().containsAll(ARCHITECTURES), "an nvcc of CUDA 12.8 or later");
        byte[] ptx = nvcc.compile(source, ARCHITECTURES.get(0), true);
        assertThat(INEXACT.matcher(new String(ptx, StandardCharsets.UTF_8))
                        .results()
                        .map(match -> match.group()))
                .isEmpty();
        Files.write(folder.resolve("model.ptx"), ptx);
        String registers = ARCHITECTURES.parallelStream()
                .map(sm -> {
                    String report =
                            Fork.command(folder, ptxas, "-v", "-arch=sm_" + sm, "-o", sm + ".cubin", "model.ptx");
                    assertThat(numbers(report, "(\\d+) bytes (stack frame|spill)"))
                            .as(report)
                            .hasSize(3 * Kernel.values().length)
                            .containsOnly(0);
                    return "sm_" + sm + " "
                            + numbers(report, "Used (\\d+) registers")
                                    .max(Integer::compare)
                                    .orElseThrow();
                })
                .collect(Collectors.joining(", "));
        System.out.println(model + ": no spills; most registers: " + registers);
    }

    @Test
    void nvccServesEveryGpuThatItCan() {
        checkChoiceOfTarget(nvcc());
    }

    @Test
    @Tag("nvrtc")
    void nvrtcCompilesEveryModel() throws IOException {
        for (String library : List.of("libnvrtc.so.12", "libnvrtc-builtins.so.12.6")) {
            try (InputStream in = getClass().getResourceAsStream("/org/bytedeco/cuda/linux-x86_64/" + library)) {
                Files.copy(in, folder.resolve(library));
            }
        }
        assertThat(Fork.java(folder, Map.of("LD_LIBRARY_PATH", folder.toString()), WithNvrtc.class))
                .contains("quadcopter");
    }

    /** Runs where the loader can find NVRTC. */
    static final class WithNvrtc {
        private WithNvrtc() {}

        public static void main(String[] unused) {
            Compiler nvrtc = Compiler.find();
            assertThat(nvrtc.name()).isEqualTo("NVRTC 12.6");
            checkChoiceOfTarget(nvrtc);
            for (Dynamics model : KinoPax.models()) {
                assertThat(textOf(nvrtc.compileFor(sourceOf(model), 120)))
                        .contains(".entry propagate")
                        .doesNotContainPattern(INEXACT);
                System.out.println(model.name());
            }
        }
    }

    private static void checkChoiceOfTarget(Compiler compiler) {
        String source = sourceOf(new Puck());
        assertThat(textOf(compiler.compileFor(source, 89)))
                .startsWith("\177ELF")
                .contains("propagate");
        assertThat(textOf(compiler.compileFor(source, 990))).contains(".target sm_", ".entry propagate");
        assertThatThrownBy(() -> compiler.compileFor(source, 20)).hasMessageContaining("older CUDA toolkit");
        assertThatThrownBy(() -> compiler.compileFor("__global__ void f() { nonsense; }", 89))
                .isInstanceOf(BackendException.class)
                .hasMessageContainingAll("could not compile", "nonsense")
                .hasMessageNotContaining("\n");
    }

    private static Compiler nvcc() {
        Needs.command("g++");
        return new Nvcc(Needs.command("nvcc").toFile());
    }

    private static String sourceOf(Dynamics model) {
        return KernelSource.of(Backends.programOf(model, "kino-pax"), Dialect.CUDA, CudaDriver.SHAPE, true);
    }

    private static String textOf(byte[] image) {
        return new String(image, StandardCharsets.ISO_8859_1);
    }

    private static Stream<Integer> numbers(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> Integer.valueOf(match.group(1)));
    }
}
