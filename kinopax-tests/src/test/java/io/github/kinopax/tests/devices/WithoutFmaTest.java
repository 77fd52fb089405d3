package io.github.kinopax.tests.devices;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.cpu.CpuBackend;
import io.github.kinopax.io.ProblemFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** HotSpot's flag UseFMA shows what a processor without fused multiply-add gets. */
class WithoutFmaTest {
    private static final String NOTICE = "no fused multiply-add";
    private static final Path PROBLEM = Path.of("../examples/problems/dubins-airplane-balloons.yaml");

    @TempDir
    Path folder;

    /** Prints plans of both planners, from scalar and from vector code. */
    static final class Plans {
        private Plans() {}

        public static void main(String[] problem) {
            ProblemFile file = ProblemFile.read(Path.of(problem[0]));
            print(file, "kino-pax", 1);
            print(file, "guided", 1);
            print(file, "guided", 4);
        }

        private static void print(ProblemFile file, String algorithm, int lanes) {
            try (Planner planner = KinoPax.planner(file.dynamics())
                    .algorithm(algorithm)
                    .backend(CpuBackend.withLanes(lanes))
                    .build()) {
                PlanResult result = planner.plan(Query.of(file.problem())
                        .withTimeLimit(Duration.ofHours(1))
                        .withMaxIterations(10_000));
                System.out.println("plan " + result.stats().nodes() + " "
                        + Arrays.deepToString(
                                result.trajectory().orElseThrow().states().toArray()));
            }
        }
    }

    @Test
    void thePlansAreTheSameAndTheLogSaysItOnce() {
        String usual = run("-XX:+PrintFlagsFinal");
        String without = run("-XX:-UseFMA");

        assertThat(plans(without)).hasSize(3).isEqualTo(plans(usual));
        assertThat(without).containsOnlyOnce(NOTICE);
        assertThat(usual.contains(NOTICE))
                .isEqualTo(usual.lines().anyMatch(line -> line.matches(".* UseFMA += false.*")));
    }

    private String run(String flag) {
        List<String> options = List.of(flag, "--add-modules", "jdk.incubator.vector");
        return Fork.java(
                folder, Map.of(), options, Plans.class, PROBLEM.toAbsolutePath().toString());
    }

    private static List<String> plans(String output) {
        return output.lines().filter(line -> line.startsWith("plan ")).toList();
    }
}
