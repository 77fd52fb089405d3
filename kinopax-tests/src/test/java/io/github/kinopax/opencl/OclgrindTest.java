package io.github.kinopax.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.device.internal.DeviceEngine;
import io.github.kinopax.device.internal.Driver;
import io.github.kinopax.device.internal.Kernel;
import io.github.kinopax.device.internal.KernelCache;
import io.github.kinopax.device.internal.LaunchLimit;
import io.github.kinopax.tests.devices.Backends;
import io.github.kinopax.tests.devices.Fork;
import io.github.kinopax.tests.devices.LayerChecks;
import io.github.kinopax.tests.devices.Needs;
import io.github.kinopax.tests.devices.Puck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Oclgrind simulates a GPU and logs every race, bad access and misuse of the API. It exits 0 whatever it finds. */
class OclgrindTest {
    @TempDir
    Path folder;

    /** Whole searches: a tree that grows from 64 nodes, a second in the same memory, and batches. */
    static final class Searches {
        private Searches() {}

        public static void main(String[] unused) {
            PlanResult first = compare(
                    Puck.planner().set("maxBranching", 16),
                    Puck.query(),
                    Puck.query().withSeed(2));
            assertThat(first.stats().nodes())
                    .as("nodes, of which a group takes 128")
                    .isGreaterThan(256);
            compare(KinoPax.planner(new Puck()).algorithm("guided"), Puck.query());
        }

        private static PlanResult compare(PlannerBuilder builder, Query... queries) {
            try (Planner cpu = builder.backend("cpu").build();
                    Planner simulated = builder.backend("opencl").build()) {
                assertThat(simulated.device().name()).contains("Oclgrind");
                for (Query query : queries) {
                    PlanResult expected = cpu.plan(query);
                    PlanResult actual = simulated.plan(query);
                    assertThat(actual.trajectory()).isPresent().isEqualTo(expected.trajectory());
                    assertThat(actual.stats().nodes())
                            .isEqualTo(expected.stats().nodes());
                }
                return cpu.plan(queries[0]);
            }
        }
    }

    /** Searches whose every launch is one step of one group. */
    static final class ShortLaunches {
        private ShortLaunches() {}

        public static void main(String[] unused) {
            OpenClDevice device = OpenClBackend.devices().get(0);
            Backend backend = Backends.opening(program -> DeviceEngine.open(
                    program, OpenClDriver.open(device, device.shape(), KernelCache.ofUser()), new LaunchLimit(1, 1)));
            for (PlannerBuilder builder : List.of(
                    Puck.planner().set("treeSize", 1000).set("maxBranching", 200),
                    KinoPax.planner(new Puck()).algorithm("guided"))) {
                try (Planner planner = builder.backend(backend).build()) {
                    assertThat(planner.plan(Puck.query().withMaxIterations(2))
                                    .stats()
                                    .nodes())
                            .isGreaterThan(1);
                }
            }
        }
    }

    /** Kino-PAX+, over several trees and a better plan. */
    static final class Improvement {
        private Improvement() {}

        public static void main(String[] unused) {
            PlannerBuilder builder = KinoPax.planner(new Puck()).algorithm("optimal");
            PlanResult first = Searches.compare(builder.algorithm("guided"), Puck.query());
            PlanResult last = Searches.compare(
                    builder.algorithm("optimal").set("patience", 2).set("memoryMb", 1),
                    Puck.query().withMaxIterations(first.stats().iterations() + 6));
            assertThat(last.stats().nodes()).isGreaterThan(256);
        }
    }

    /** Layers that are added, replaced and dropped. */
    static final class Layers {
        private Layers() {}

        public static void main(String[] unused) {
            OpenClDevice device = OpenClBackend.devices().get(0);
            try (LayerChecks checks =
                    new LayerChecks(OpenClDriver.open(device, device.shape(), KernelCache.ofUser()))) {
                checks.onlyWhatFollowsTheSameLeadingLayersIsCopied();
            }
        }
    }

    /** Kernels whose items all write to one word. */
    static final class Race {
        private Race() {}

        public static void main(String[] unused) {
            StringBuilder source = new StringBuilder();
            for (Kernel kernel : Kernel.values()) {
                source.append("kernel void " + kernel.function() + "(global int *a) { *a = get_local_id(0); }\n");
            }
            OpenClDevice device = OpenClBackend.devices().get(0);
            try (Driver driver = OpenClDriver.open(device, device.shape(), KernelCache.ofUser());
                    Driver.Memory word = driver.allocate(Integer.BYTES)) {
                driver.build(source.toString());
                driver.launch(Kernel.PLANT, 1, new Driver.Memory[] {word}, new int[0]);
                driver.finish();
            }
        }
    }

    @Test
    void findsNothingInWholeSearches() throws IOException {
        assertThat(logOf(Searches.class)).isEmpty();
    }

    @Test
    @Tag("slow")
    void findsNothingInShortLaunches() throws IOException {
        assertThat(logOf(ShortLaunches.class)).isEmpty();
    }

    @Test
    @Tag("slow")
    void findsNothingAmongLayers() throws IOException {
        assertThat(logOf(Layers.class)).isEmpty();
    }

    @Test
    @Tag("slow")
    void findsNothingInKinoPaxPlus() throws IOException {
        assertThat(logOf(Improvement.class)).isEmpty();
    }

    @Test
    void wouldFindARace() throws IOException {
        assertThat(logOf(Race.class)).contains("data race");
    }

    /** Oclgrind's wrapper crashes a JVM, so it is loaded as a driver. It logs to standard error. */
    private String logOf(Class<?> main) throws IOException {
        Path library = Needs.present(
                Stream.of("/usr/lib/oclgrind", "/usr/lib", "/usr/lib64", "/usr/local/lib")
                        .map(place -> Path.of(place, "liboclgrind-rt-icd.so"))
                        .filter(Files::exists)
                        .findFirst(),
                "Oclgrind (apt-get install oclgrind)");
        Path vendors = Files.createDirectory(folder.resolve("vendors"));
        Files.writeString(vendors.resolve("oclgrind.icd"), library + "\n");
        Map<String, String> environment = Map.of(
                "OCL_ICD_VENDORS", vendors.toString(),
                "OCLGRIND_DATA_RACES", "1",
                "OCLGRIND_UNIFORM_WRITES", "1",
                "OCLGRIND_CHECK_API", "1");
        return Fork.java(folder, environment, main)
                .replaceAll("(?m)^(WARNING: .*|INFO: .*|.* io\\.github\\.kinopax\\.cpu\\..*)$", "")
                .strip();
    }
}
