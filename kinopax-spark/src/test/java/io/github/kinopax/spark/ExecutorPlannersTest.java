package io.github.kinopax.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutorPlannersTest {
    /** The CPU backend, passing for two GPUs. */
    private record TwoGpus(Backend cpu) implements Backend {
        @Override
        public String name() {
            return "gpus";
        }

        @Override
        public Availability probe() {
            return new Availability(
                    List.of(new Device(0, "first", true, true), new Device(1, "second", true, true)), "");
        }

        @Override
        public Engine open(RolloutProgram program, Device device, int threads) {
            return cpu.open(program, cpu.probe().devices().get(0), threads);
        }
    }

    @ParameterizedTest
    @CsvSource({"kino-pax, kino-pax, gpus, 1", "auto, guided, cpu, 0"})
    void takesTheTasksGpuOnlyIfThePlannerGainsFromOne(String asked, String algorithm, String backend, int device) {
        Backend cpu = KinoPax.backends().stream()
                .filter(found -> found.name().equals("cpu"))
                .findFirst()
                .orElseThrow();
        PlannerBuilder builder = KinoPax.planner(KinoPax.model("double_integrator"))
                .algorithm(asked)
                .backends(List.of(cpu, new TwoGpus(cpu)));
        ExecutorPlanners.useGpu(builder, "1");
        try (Planner planner = builder.build()) {
            assertThat(List.of(
                            planner.algorithm(),
                            planner.backend(),
                            planner.device().index()))
                    .isEqualTo(List.of(algorithm, backend, device));
        }
    }
}
