package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@Tag("slow")
@Timeout(600)
class BatchProcessTest {
    private static final int HEAP_MB = 24;

    @TempDir
    Path folder;

    private Process start() throws IOException {
        write(folder, "wall.yaml", Shell.WALL);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                        java,
                        "-Xmx" + HEAP_MB + "m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "batch",
                        "wall.yaml",
                        "q.jsonl",
                        "--out",
                        "a.jsonl",
                        "--no-refine",
                        "--threads",
                        "2")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private String finish() throws Exception {
        int status = start().waitFor();
        String log = Files.readString(folder.resolve("log"));
        assertThat(status).as(log).isZero();
        return log;
    }

    private void killPast(long bytes) throws Exception {
        Process batch = start();
        while (batch.isAlive() && folder.resolve("a.jsonl").toFile().length() <= bytes) {
            Thread.sleep(2);
        }
        assertThat(batch.destroyForcibly().waitFor())
                .as("killed before the end")
                .isNotIn(0, 1, 2, 3);
    }

    private void writeQueries(int count, String format) throws IOException {
        List<String> lines =
                IntStream.rangeClosed(1, count).mapToObj(format::formatted).toList();
        Files.write(folder.resolve("q.jsonl"), lines);
    }

    @Test
    void afterKillsEachAnswerIsThereExactlyOnce() throws Exception {
        int count = 500;
        writeQueries(count, "{\"seed\": %d}");
        killPast(30_000);
        killPast(Files.size(folder.resolve("a.jsonl")) + 30_000);
        assertThat(finish()).contains("already there");
        assertThat(BatchCommandTest.answers(folder.resolve("a.jsonl")))
                .containsOnlyKeys(IntStream.rangeClosed(1, count).boxed().toList())
                .allSatisfy((id, answer) -> assertThat(List.<Object>of(answer.get("status"), answer.get("seed")))
                        .containsExactly("solved", id));
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .containsOnly("wall.yaml", "q.jsonl", "a.jsonl", "log");
        }
    }

    /** The queries are refused, which is quick. The property {@code kinopax.batch.queries} sets how many there are. */
    @Test
    void idsThatOutgrowTheHeapAreCheckedAndResumed() throws Exception {
        int count = Integer.getInteger("kinopax.batch.queries", 30_000);
        writeQueries(count, "{\"id\": \"%0" + (HEAP_MB * 1_250_000 / count) + "d\", \"seed\": []}");
        killPast(Files.size(folder.resolve("q.jsonl")) * 4 / 5);
        assertThat(finish()).contains("already there");
        try (Stream<String> answers = Files.lines(folder.resolve("a.jsonl"))) {
            assertThat(answers.mapToInt(line -> Integer.parseInt(line.split("\"", 5)[3]))
                            .sorted()
                            .toArray())
                    .isEqualTo(IntStream.rangeClosed(1, count).toArray());
        }
    }
}
