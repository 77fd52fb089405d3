package io.github.kinopax.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.tests.devices.Fork;
import io.github.kinopax.tests.devices.Needs;
import io.github.kinopax.tests.devices.Puck;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which of PoCL's two devices a planner runs on. PoCL reads its list of devices once, so each case is a new JVM. */
class ThreadlessDeviceTest {
    private static final String ADVICE = "POCL_DEVICES=\"basic pthread\"";

    @TempDir
    Path folder;

    static final class Application {
        private static final int QUERIES = 200;

        private Application() {}

        public static void main(String[] unused) {
            report("guided", planner("guided"));
            report("optimal", planner("optimal"));
            report("kino-pax", planner("kino-pax"));
            report("named", planner("guided").device("0"));
            planSideBySide();
        }

        private static PlannerBuilder planner(String algorithm) {
            return KinoPax.planner(new Puck()).algorithm(algorithm).backend("opencl");
        }

        private static void report(String label, PlannerBuilder builder) {
            try (Planner planner = builder.build()) {
                boolean threadless = OpenClBackend.find(planner.device()).isThreadless();
                System.out.println(label + (threadless ? " without threads" : " with threads"));
            }
        }

        /** Planners on several threads share the one device. */
        private static void planSideBySide() {
            List<Planner> planners =
                    Stream.generate(planner("guided")::build).limit(3).toList();
            try (Planner cpu = planner("guided").backend("cpu").build()) {
                for (int seed = 1; seed <= QUERIES; seed++) {
                    Query query = Puck.query().withSeed(seed);
                    List<CompletableFuture<PlanResult>> results =
                            planners.stream().map(p -> p.planAsync(query)).toList();
                    PlanResult expected = cpu.plan(query);
                    assertThat(results)
                            .allSatisfy(result -> assertThat(result.join().trajectory())
                                    .isPresent()
                                    .isEqualTo(expected.trajectory()));
                }
            }
            planners.forEach(Planner::close);
        }
    }

    @BeforeEach
    void needsPocl() {
        Needs.linux();
        Needs.openCl();
    }

    @Test
    void smallBatchesTakeTheThreadlessDeviceUnlessOneIsNamed() {
        Map<String, String> environment = Map.of("OCL_ICD_VENDORS", "pocl.icd", "POCL_DEVICES", "basic pthread");
        assertThat(Fork.java(folder, environment, Application.class))
                .contains(
                        "guided without threads", "optimal with threads", "kino-pax with threads", "named with threads")
                .doesNotContain(ADVICE);
    }

    @Test
    void anApplicationThatLacksItIsToldOnce() {
        assertThat(Fork.java(folder, Map.of("OCL_ICD_VENDORS", "pocl.icd"), Application.class))
                .contains("guided with threads")
                .doesNotContain("without threads")
                .containsOnlyOnce(ADVICE);
    }
}
