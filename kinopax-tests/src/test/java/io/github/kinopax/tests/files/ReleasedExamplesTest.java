package io.github.kinopax.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.io.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A plan that a release stored stays valid: neither the readers, the built-in models nor the check may drift. */
class ReleasedExamplesTest {
    static List<Path> results() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources"))) {
            return files.filter(file -> file.getParent().endsWith("results"))
                    .filter(file -> file.toString().contains("release-"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("results")
    void opensWholeAndPassesTheStrictCheck(Path result) throws IOException {
        String name = result.getFileName().toString().replace(".refined", "");
        ProblemFile file =
                ProblemFile.read(result.getParent().resolveSibling("problems").resolve(name));
        Trajectory plan = ResultFile.read(result, file.dynamics()).orElseThrow();
        Map<?, ?> stored =
                (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(Files.readString(result));

        assertThat(plan.dt()).isEqualTo(stored.get("dt"));
        assertThat(boxed(plan.states())).isEqualTo(stored.get("states"));
        assertThat(boxed(plan.actions())).isEqualTo(stored.get("actions"));
        PlanChecker strict = KinoPax.checker(file.dynamics())
                .tolerances(PlanChecker.Tolerances.STRICT)
                .build();
        assertThat(strict.check(file.problem(), plan)).isEmpty();
    }

    private static List<List<Double>> boxed(List<double[]> rows) {
        return rows.stream().map(row -> Arrays.stream(row).boxed().toList()).toList();
    }
}
