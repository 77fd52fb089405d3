package io.github.kinopax.tests.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.conformance.BackendConformance;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.cpu.CpuBackend;
import io.github.kinopax.opencl.OpenClBackend;
import java.util.List;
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

    @Test
    void aStartInsideAClosedMeshIsRefused() {
        double[] vertices = {0, 0, 0, 6, 0, 0, 0, 6, 0, 0, 0, 6};
        World.Builder room = World.between(List.of(0.0, 0.0, 0.0), List.of(8.0, 8.0, 8.0));
        Mesh closed = Mesh.of(vertices, new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});
        Mesh open = Mesh.of(vertices, new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2});
        Problem problem = Problem.of(
                room.mesh(open).build(),
                List.of(1.0, 1.0, 1.0, 0.0, 0.0, 0.0),
                Goal.position(List.of(4.0, 4.0, 4.0), 1));
        try (Planner planner =
                KinoPax.planner(KinoPax.model("double_integrator")).build()) {
            assertThat(planner.plan(Query.of(problem)).isSolved()).isTrue();
            Query inside = Query.of(problem.withWorld(room.mesh(closed).build()));
            assertThatThrownBy(() -> planner.plan(inside))
                    .hasMessageContainingAll("start", "is inside obstacle 2, a closed mesh");
        }
    }

    private static Stream<DynamicTest> checks(Backend backend, Device device) {
        return BackendConformance.checks(backend, device).stream().map(check -> dynamicTest(check.name(), check::run));
    }
}
