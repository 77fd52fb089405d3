package io.github.kinopax.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinopax.api.Origin;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OmplLogTest {
    private static final Path OMPLS_OWN = Path.of("src/test/resources/ompl/square.log");
    private static final String READER = "ompl_benchmark_statistics";

    private static final String LIST_RUNS = """
            import sqlite3
            for row in sqlite3.connect('runs.db').execute('''
                    SELECT plannerConfigs.name, theirs.description, ours.description
                    FROM runs JOIN plannerConfigs ON plannerid = plannerConfigs.id
                    JOIN enums theirs ON theirs.name = 'status' AND theirs.value = status
                    LEFT JOIN enums ours ON ours.name = 'kinopax_status' AND ours.value = kinopax_status'''):
                print(*row, sep=', ')
            """;

    @TempDir
    Path folder;

    private static String logOfEachStatus() {
        List<Trial> trials = Arrays.stream(Status.values())
                .map(status -> new Trial(
                        1,
                        status,
                        new Stats(1, 5, 3, 4, 5),
                        2,
                        2,
                        List.of(),
                        Optional.empty(),
                        List.of(),
                        OptionalLong.empty()))
                .toList();
        Origin origin = new Origin("model", "guided", "cpu", 1, Map.of());
        return OmplLog.of(
                new OmplLog.Experiment("1.0", "host", LocalDateTime.of(2030, 1, 2, 3, 4), 1, 1, 100, trials.size()),
                List.of(new Series("square", Optional.empty(), origin, "device", trials)));
    }

    @Test
    void theStatusesAreDeclaredAsOmplDeclaresThem() throws IOException {
        assertThat(Files.readAllLines(OMPLS_OWN))
                .filteredOn(line -> line.startsWith("status|"))
                .singleElement()
                .isIn(logOfEachStatus().lines().toList());
    }

    @ParameterizedTest
    @CsvSource({"ours.log, ompl.log", "ompl.log, ours.log"})
    void oneDatabaseHoldsOurRunsAndOmpls(String first, String second) throws Exception {
        assumeTrue(isInstalled(READER), "needs OMPL's tools (apt-get install ompl-demos)");
        Files.writeString(folder.resolve("ours.log"), logOfEachStatus());
        Files.copy(OMPLS_OWN, folder.resolve("ompl.log"));
        run(READER, first, second, "-d", "runs.db");

        assertThat(run("python3", "-c", LIST_RUNS))
                .containsExactlyInAnyOrder(
                        "geometric_RRTConnect, Exact solution, None",
                        "geometric_RRTConnect, Exact solution, None",
                        "guided, Exact solution, solved",
                        "guided, Timeout, timeout",
                        "guided, Timeout, tree_full",
                        "guided, Timeout, cancelled");
    }

    private static boolean isInstalled(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .anyMatch(place -> new File(place, program).canExecute());
    }

    private List<String> run(String... command) throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("%s ends", command[0])
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).as(Files.readString(output)).isZero();
        return Files.readAllLines(output);
    }
}
