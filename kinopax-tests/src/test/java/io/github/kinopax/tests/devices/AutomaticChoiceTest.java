package io.github.kinopax.tests.devices;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Origin;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.cpu.CpuBackend;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What runs where, on a machine with a GPU. */
class AutomaticChoiceTest {
    private final MockGpu gpu = new MockGpu();

    @Test
    void withNothingNamedGuidedRunsOnTheCpuAndNoGpuIsProbed() {
        assertThat(choice(builder())).isEqualTo("guided on cpu");
        assertThat(choice(builder().set("epsilon", 0.1).set("memoryMb", 100))).isEqualTo("guided on cpu");
        assertThat(gpu.probes).isZero();
    }

    @Test
    void plannersThatGainNothingFromAGpuProbeNone() {
        for (String name : List.of("guided", "optimal", "rrt")) {
            assertThat(choice(builder().algorithm(name))).isEqualTo(name + " on cpu");
        }
        assertThat(gpu.probes).isZero();
    }

    @Test
    void kinoPaxTakesTheGpuHoweverItIsSelected() {
        assertThat(List.of(
                        builder().algorithm("kino-pax"),
                        builder().preset("paper"),
                        builder().set("treeSize", 64)))
                .map(AutomaticChoiceTest::choice)
                .containsOnly("kino-pax on mock");
    }

    @Test
    void kinoPaxPassesOverAGpuThatFails() {
        gpu.fails = true;

        assertThat(choice(builder().algorithm("kino-pax"))).isEqualTo("kino-pax on cpu");
    }

    @Test
    void aNamedGpuRunsKinoPaxWithThePapersSettings() {
        Origin paper = origin(builder().preset("paper").set("measure", true));

        assertThat(paper.settings()).containsEntry("maxBranching", "32");
        assertThat(origin(builder().backend("mock"))).isEqualTo(paper);
        assertThat(origin(builder().device("9000"))).isEqualTo(paper);
    }

    @Test
    void aNamedGpuRunsAnyPlannerThatIsNamedToo() {
        assertThat(choice(builder().backend("mock").algorithm("guided"))).isEqualTo("guided on mock");
    }

    @Test
    void aGpuServesIfThereIsNothingElse() {
        assertThat(choice(builder().backends(List.of(gpu)).algorithm("guided"))).isEqualTo("guided on mock");
    }

    private PlannerBuilder builder() {
        return KinoPax.planner(new Puck()).backends(List.of(gpu, new CpuBackend()));
    }

    private static String choice(PlannerBuilder builder) {
        Origin origin = origin(builder);
        return origin.planner() + " on " + origin.backend();
    }

    private static Origin origin(PlannerBuilder builder) {
        try (Planner planner = builder.build()) {
            return planner.plan(Puck.query().withMaxIterations(1)).origin();
        }
    }

    private static final class MockGpu implements Backend {
        int probes;
        boolean fails;

        @Override
        public String name() {
            return "mock";
        }

        @Override
        public Availability probe() {
            probes++;
            return new Availability(List.of(new Device(0, "Mock 9000", true, true)), "");
        }

        @Override
        public Engine open(RolloutProgram program, Device device, int threads) {
            if (fails) {
                throw new BackendException("it has no driver");
            }
            return Backends.onCpu(program);
        }
    }
}
