package io.github.kinopax.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Status;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.ProblemFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFilesTest {
    static List<Path> files() throws IOException {
        try (Stream<Path> all = Files.list(Path.of("problems"))) {
            return all.filter(path -> path.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    @ValueSource(strings = {"problems/jar/hovercraft-pier.yaml", "problems/units/quadcopter-millimetres.yaml"})
    void isSolvedWithNoOptions(Path path) {
        ProblemFile file = ProblemFile.read(path);
        try (Planner planner = KinoPax.planner(file.dynamics()).backend("cpu").build()) {
            PlanResult result = planner.plan(Query.of(file.problem()));

            assertThat(result.status()).isEqualTo(Status.SOLVED);
            assertThat(KinoPax.checker(file.dynamics())
                            .build()
                            .check(file.problem(), result.trajectory().orElseThrow()))
                    .isEmpty();
        }
    }
}
