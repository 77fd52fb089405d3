package io.github.kinopax.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.Pose;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlacementTest {
    private final List<String> probed = new ArrayList<>();
    private final Backend cpu = backend("cpu", "Host");
    private final Backend noCuda = backend("cuda");
    private final Backend pocl = backend("opencl", "PoCL");
    private final List<Backend> withGpus =
            List.of(cpu, backend("cuda", "GPU 4090"), backend("opencl", "GPU Arc", "PoCL"));

    @Test
    void autoTriesEachGpuAndThenTheCpuBackend() {
        assertThat(choose(withGpus, "auto", null)).containsExactly("GPU 4090", "GPU Arc", "Host");
    }

    @Test
    void autoDoesNotProbeABackendThatHasNoGpu() {
        assertThat(choose(List.of(pocl, noCuda, cpu), "auto", null)).containsExactly("Host");
        assertThat(probed).containsExactly("cpu");
    }

    @Test
    void autoTakesAnyDeviceIfThereIsNoOther() {
        assertThat(choose(List.of(noCuda, pocl), "auto", null)).containsExactly("PoCL");
        assertThatThrownBy(() -> choose(List.of(noCuda), "auto", null)).hasMessageContaining("kinopax-cpu");
    }

    @Test
    void callbacksRunOnlyOnTheCpuBackend() {
        assertThat(Placement.choose(withGpus, "auto", null, true))
                .extracting(Placement::backend)
                .containsExactly(cpu);
        assertThatThrownBy(() -> Placement.choose(withGpus, "cuda", null, true))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'cuda'");
    }

    @Test
    void aDeviceIsFoundByItsNumberOrPartOfItsName() {
        assertThat(choose(withGpus, "opencl", "1")).containsExactly("PoCL");
        assertThat(choose(withGpus, "auto", "arc")).containsExactly("GPU Arc");
        assertThat(choose(withGpus, "cuda", "4090")).containsExactly("GPU 4090");
        assertThat(choose(List.of(cpu, pocl), "auto", "pocl")).containsExactly("PoCL");
    }

    @Test
    void whatIsNamedHasNoFallback() {
        assertThat(choose(withGpus, "opencl", null)).containsExactly("GPU Arc");
        assertThatThrownBy(() -> choose(List.of(cpu, noCuda), "cuda", null))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining("no driver; install one");
        assertThatThrownBy(() -> choose(List.of(cpu), "opencl", null))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining("kinopax-opencl");
        assertThatThrownBy(() -> choose(withGpus, "cuda", "4"))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining("cuda 0 (GPU 4090)");
    }

    @Test
    void aBackendThatLacksShapesIsRefusedOnlyWhereThereAreSome() {
        Placement placement =
                Placement.choose(List.of(pocl), "opencl", null, false).get(0);
        World plain = World.between(List.of(0.0, 0.0), List.of(4.0, 4.0))
                .box(Pose.at(1, 1), 1, 2)
                .cylinder(Pose.at(3, 3), 0.5, 1)
                .build();
        placement.requireTests(WorldIndex.of(plain, () -> {}));
        for (World.Builder shaped : List.of(
                plain.toBuilder().box(Pose.at(1, 1).withHeading(0.3), 1, 2),
                plain.toBuilder().polygon(List.of(new double[] {0, 0}, new double[] {1, 0}, new double[] {0, 1})),
                plain.toBuilder().map(OccupancyMap.of(1, 1, 1, new double[2], new byte[] {100}, 65)))) {
            assertThatThrownBy(() -> placement.requireTests(WorldIndex.of(shaped.build(), () -> {})))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("the backend 'opencl'", "pick the backend cpu");
        }
    }

    private static List<String> choose(List<Backend> backends, String name, String device) {
        return Placement.choose(backends, name, device, false).stream()
                .map(placement -> placement.device().name())
                .toList();
    }

    private Backend backend(String name, String... deviceNames) {
        List<Device> devices = IntStream.range(0, deviceNames.length)
                .mapToObj(i -> new Device(i, deviceNames[i], deviceNames[i].startsWith("GPU"), true))
                .toList();
        return new Backend() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public boolean mayFindGpu() {
                return devices.stream().anyMatch(Device::gpu);
            }

            @Override
            public boolean runsCallbacks() {
                return name.equals("cpu");
            }

            @Override
            public Availability probe() {
                probed.add(name);
                return new Availability(devices, "no driver; install one");
            }

            @Override
            public Engine open(RolloutProgram program, Device device, int threads) {
                throw new UnsupportedOperationException();
            }
        };
    }
}
