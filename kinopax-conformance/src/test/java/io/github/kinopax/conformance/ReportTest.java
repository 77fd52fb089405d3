package io.github.kinopax.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    private record Broken(String name, List<Device> devices) implements Backend {
        @Override
        public Availability probe() {
            return new Availability(devices, "no driver");
        }

        @Override
        public Engine open(RolloutProgram program, Device device, int threads) {
            throw new BackendException("it broke");
        }
    }

    @Test
    void aFailureIsStatusOne() {
        assertThat(report()).isEqualTo(1);
        assertThat(output.toString(StandardCharsets.UTF_8))
                .contains(
                        "absent: unavailable: no driver",
                        "FAILED  every operation",
                        "it broke",
                        "GPUs checked: device through faulty");
    }

    @Test
    void checkingNothingIsNoSuccess() {
        assertThat(report("absent")).isEqualTo(3);
        assertThat(report("misspelt")).isEqualTo(3);
        assertThat(output.toString(StandardCharsets.UTF_8)).contains("not checked: misspelt", "GPUs checked: none");
    }

    private int report(String... names) {
        List<Backend> backends = List.of(
                new Broken("absent", List.of()), new Broken("faulty", List.of(new Device(0, "device", true, true))));
        return BackendConformance.report(
                backends, List.of(names), new PrintStream(output, true, StandardCharsets.UTF_8));
    }
}
