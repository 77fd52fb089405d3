package io.github.kinopax.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.conformance.BackendConformance;
import io.github.kinopax.conformance.BackendConformance.Check;
import io.github.kinopax.device.internal.DeviceEngine;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.device.internal.Shape;
import io.github.kinopax.tests.devices.Backends;
import io.github.kinopax.tests.devices.Needs;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** PoCL runs the kernels as other devices would. Each model costs seconds to compile, so each shape takes only some. */
class ShapesTest {
    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> gpu() {
        return checks(Shape.ofGpu(1024), "(?!.* in [23]D).*", "kino-pax in 3D.*");
    }

    @TestFactory
    Stream<DynamicTest> fourLanes() {
        return checks(Shape.ofCpu(4, 3, 1 << 20), "guided in 2D.*");
    }

    @TestFactory
    Stream<DynamicTest> eightLanesAndTheLeastOnChipMemory() {
        return checks(Shape.ofCpu(8, 1, 32 << 10), "kino-pax in 2D.*");
    }

    private static Stream<DynamicTest> checks(Shape shape, String... patterns) {
        return Needs.onOpenCl(pocl -> checks(OpenClBackend.find(pocl), shape, patterns));
    }

    private static Stream<DynamicTest> checks(OpenClDevice pocl, Shape shape, String... patterns) {
        Backend backend = Backends.opening(program -> SignalGuard.around(
                () -> DeviceEngine.open(program, OpenClDriver.open(pocl, shape, KernelCache.ofUser()))));
        List<Check> all = BackendConformance.checks(backend, Backends.DEVICE);
        for (String pattern : patterns) {
            assertThat(all).map(Check::name).as("checks named " + pattern).anyMatch(name -> name.matches(pattern));
        }
        return all.stream()
                .filter(check -> Stream.of(patterns).anyMatch(check.name()::matches))
                .map(check -> dynamicTest(check.name(), check::run));
    }
}
