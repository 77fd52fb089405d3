package io.github.kinopax.tests.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.conformance.BackendConformance;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.cpu.CpuBackend;
import io.github.kinopax.opencl.OpenClBackend;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> cpu() {
        Backend cpu = new CpuBackend();
        return checks(cpu, cpu.probe().devices().get(0));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> pocl() {
        return Needs.onOpenCl(pocl -> {
            assertThat(pocl.exact()).isTrue();
            return checks(new OpenClBackend(), pocl);
        });
    }

    @Test
    void allThreeBackendsAreFoundAndEachSaysWhyItCannotRun() {
        assertThat(KinoPax.backends()).extracting(Backend::name).containsExactly("cpu", "cuda", "opencl");
        assertThat(KinoPax.backends())
                .map(Backend::probe)
                .filteredOn(found -> found.devices().isEmpty())
                .allSatisfy(
                        found -> assertThat(found.diagnosis()).contains("; ").hasLineCount(1));
    }

    private static Stream<DynamicTest> checks(Backend backend, Device device) {
        return BackendConformance.checks(backend, device).stream().map(check -> dynamicTest(check.name(), check::run));
    }
}
