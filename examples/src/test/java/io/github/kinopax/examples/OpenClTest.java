package io.github.kinopax.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.io.ProblemFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every example that can run on a device gives the CPU's tree and plan there, bit for bit. */
@Tag("slow")
class OpenClTest {
    private static final int TREE_SAMPLE = 20_000;

    private static String device;

    @BeforeAll
    static void findAnExactDevice() {
        Optional<Device> found = KinoPax.backends().stream()
                .filter(backend -> backend.name().equals("opencl"))
                .flatMap(backend -> backend.probe().devices().stream())
                .filter(Device::exact)
                .findFirst();
        assumeTrue(
                found.isPresent() || "true".equals(System.getenv("CI")),
                "needs PoCL (apt-get install pocl-opencl-icd)");
        device = Integer.toString(found.orElseThrow(() -> new AssertionError("CI needs an OpenCL device"))
                .index());
    }

    @ParameterizedTest
    @MethodSource("io.github.kinopax.examples.ProblemFilesTest#files")
    void aProblemFile(Path path) {
        ProblemFile file = ProblemFile.read(path);
        assertSame(KinoPax.planner(file.dynamics()).algorithm("guided"), file.problem());
    }

    /** Kino-PAX would not reach every example's goal soon, so its trees are compared after some iterations. Each model takes seconds to compile. */
    @ParameterizedTest
    @ValueSource(strings = {"quadcopter-city", "bicycle-hedges", "rover-office", "swerve-depot"})
    void aProblemFileWithKinoPax(String name) {
        ProblemFile file = ProblemFile.read(Path.of("problems", name + ".yaml"));
        assertSame(
                KinoPax.planner(file.dynamics()).algorithm("kino-pax"),
                Query.of(file.problem()).withMaxIterations(300));
    }

    @Test
    void aRefinedPlan() {
        PlannerBuilder refining = KeepOutZone.planner().algorithm("guided").refine(true);
        assertThat(assertSame(refining, Query.of(KeepOutZone.PROBLEM)).refined())
                .isTrue();
    }

    @Test
    void aCustomRule() {
        assertSame(KeepOutZone.planner().algorithm("guided"), KeepOutZone.PROBLEM);
    }

    @Test
    void aCustomGrid() {
        assertSame(CustomDecomposition.planner(), CustomDecomposition.PROBLEM);
    }

    @Test
    void aCallbackIsRefusedByName() {
        assertThatThrownBy(() -> JavaCallback.planner().backend("opencl").build())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'opencl'");
    }

    private static void assertSame(PlannerBuilder builder, Problem problem) {
        assertThat(assertSame(builder, Query.of(problem)).isSolved()).isTrue();
    }

    private static PlanResult assertSame(PlannerBuilder builder, Query query) {
        PlanResult cpu = plan(builder.backend("cpu"), query);
        PlanResult openCl = plan(builder.backend("opencl").device(device), query);

        assertThat(openCl.origin().backend()).isEqualTo("opencl");
        assertThat(openCl.trajectory()).isEqualTo(cpu.trajectory());
        assertThat(openCl.stats().nodes()).isEqualTo(cpu.stats().nodes());
        assertThat(openCl.stats().rollouts()).isEqualTo(cpu.stats().rollouts());
        assertThat(openCl.tree()).isNotEmpty().isEqualTo(cpu.tree());
        return openCl;
    }

    private static PlanResult plan(PlannerBuilder builder, Query query) {
        try (Planner planner = builder.build()) {
            return planner.plan(query.withTreeSample(TREE_SAMPLE).withTimeLimit(Duration.ofMinutes(10)));
        }
    }
}
