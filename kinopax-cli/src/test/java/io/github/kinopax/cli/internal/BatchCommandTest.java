package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.kinopax;
import static io.github.kinopax.cli.internal.Shell.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.cli.internal.Shell.Outcome;
import io.github.kinopax.cli.internal.batch.AnswerFile;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.ProblemFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class BatchCommandTest {
    @TempDir
    Path folder;

    private Path problem;
    private Path out;

    @BeforeEach
    void writeProblem() {
        problem = write(folder, "wall.yaml", Shell.WALL);
        out = folder.resolve("answers.jsonl");
    }

    private Outcome batch(String queries, Object... options) {
        return kinopax(arguments(queries, options));
    }

    private Object[] arguments(String queries, Object... options) {
        return Stream.concat(
                        Stream.of("batch", problem, write(folder, "q.jsonl", queries), "--out", out),
                        Arrays.stream(options))
                .toArray();
    }

    /** Returns the answers by their ids, and fails if one is repeated. */
    static Map<Object, Map<?, ?>> answers(Path file) throws IOException {
        Map<Object, Map<?, ?>> answers = new HashMap<>();
        for (String line : Files.readAllLines(file)) {
            Map<?, ?> answer = (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(line);
            assertThat(answers.put(answer.get("id"), answer))
                    .as("an earlier answer")
                    .isNull();
        }
        return answers;
    }

    @Test
    void givesTheLibrarysPlanForAQueryAndSeed() throws IOException {
        batch(
                        "{\"seed\": 5, \"start\": [0.1, 0.3, 0.4, 0, 0, 0]}\n{\"start\": [0.1, 0.3, 0.4, 0, 0, 0]}\n",
                        "--seed",
                        6,
                        "--threads",
                        2)
                .assertStatus(0);
        ProblemFile file = ProblemFile.read(problem);
        Query query = Query.of(file.problem().withStart(List.of(0.1, 0.3, 0.4, 0.0, 0.0, 0.0)));
        try (Planner planner = KinoPax.planner(file.dynamics()).refine(true).build()) {
            for (int id = 1; id <= 2; id++) {
                Trajectory plan =
                        planner.plan(query.withSeed(4 + id)).trajectory().orElseThrow();
                assertThat(matrix(answers(out).get(id).get("states")))
                        .isDeepEqualTo(plan.states().toArray(double[][]::new));
                assertThat(matrix(answers(out).get(id).get("actions")))
                        .isDeepEqualTo(plan.actions().toArray(double[][]::new));
            }
        }
    }

    private static double[][] matrix(Object rows) {
        return ((List<?>) rows)
                .stream()
                        .map(row -> ((List<?>) row)
                                .stream()
                                        .mapToDouble(x -> ((Number) x).doubleValue())
                                        .toArray())
                        .toArray(double[][]::new);
    }

    @Test
    void aBadQueryGetsItsErrorAndTheRestGoOn() throws IOException {
        Outcome outcome = batch("""
                {"id": "in the wall", "start": [0.5, 0.3, 0.5, 0, 0, 0]}

                {"sede": 3}\r
                not JSON
                {"goal": [
                {"id": 5}
                {"time_limit": 0}""", "--no-refine");
        outcome.assertStatus(0);
        assertThat(outcome.out()).startsWith("6 of 6 answers: 1 solved, 1 unsolved, 4 refused in ");
        Map<Object, Map<?, ?>> answers = answers(out);
        assertThat(answers).containsOnlyKeys("in the wall", 3, 4, -5, 5, 7);
        assertThat(answers.get("in the wall").get("error")).asString().contains("q.jsonl:1", "obstacle");
        assertThat(answers.get(3).get("error")).asString().contains("q.jsonl:3", "sede");
        assertThat(answers.get(-5).get("error")).asString().contains("q.jsonl:5", "not JSON");
        assertThat(answers.get(5).get("status")).isEqualTo("solved");
        assertThat(answers.get(7).get("status")).isEqualTo("timeout");
    }

    @Test
    void aLineThatIsTooLongSpoilsOnlyItself() throws IOException {
        batch(" ".repeat(33 << 20) + "{}\n{}\n", "--no-refine").assertStatus(0);
        assertThat(answers(out).get(1).get("error")).asString().contains("q.jsonl:1", "32 MiB");
        assertThat(answers(out).get(2).get("status")).isEqualTo("solved");
    }

    @Test
    void aRepeatedIdIsRefusedBeforeAnyPlanning() throws IOException {
        batch("{\"id\": \"a\"}\n" + "{}\n".repeat(3000) + "{\"id\": \"\\u0061\"}\n")
                .assertRefused(2, "q.jsonl:3002", "from line 1");
        batch("{\"id\": 2}\n{}\n").assertRefused(2, "q.jsonl:2", "from line 1");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.map(file -> file.getFileName().toString())).containsOnly("wall.yaml", "q.jsonl");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{",
                "{\"id\": 2",
                "{\"id\": 2, \"status\": \"solved\", \"states\": [[0.2",
                "\0\0\0",
                "{\"i\0\0"
            })
    void aSecondRunDoesOnlyWhatTheFileLacks(String tornLine) throws IOException {
        String kept = "{\"id\": 3, \"error\": \"kept\"}\n{\"status\": \"timeout\", \"id\": \"of another file\"}\n";
        Files.writeString(out, kept + tornLine);
        Outcome outcome = batch("{}\n{}\n{}\n", "--no-refine");
        outcome.assertStatus(0);
        assertThat(outcome.out()).contains("3 of 3 answers: 2 solved", "1 already there");
        assertThat(out).content().startsWith(kept);
        assertThat(answers(out)).containsOnlyKeys(1, 2, 3, "of another file");
    }

    @Test
    void aLastLineThatIsNoTornAnswerIsKept() throws IOException {
        String notes = "{name: notes, status: precious}";
        Files.writeString(out, notes);
        batch("{}\n").assertRefused(2, ":1", "no answer of a batch");
        assertThat(out).hasContent(notes);
    }

    @Test
    void aWholeLastAnswerNeedsNoLineEnding() throws IOException {
        Files.writeString(out, "{\"id\": 1, \"error\": \"kept\"}");
        batch("{}\n{}\n", "--no-refine").assertStatus(0);
        assertThat(answers(out)).containsOnlyKeys(1, 2);
        assertThat(answers(out).get(1).get("error")).isEqualTo("kept");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "my notes",
                "{\"id\": 1, \"seed\": 2}",
                "{\n  \"status\": \"solved\"\n}",
                "{\"id\": 1\n{\"id\": 2"
            })
    void aFileThatHoldsAnythingElseIsLeftAlone(String text) throws IOException {
        Files.writeString(out, text);
        batch("{}\n").assertRefused(2, "answers.jsonl:1", "no answer");
        assertThat(out).hasContent(text);
    }

    @Test
    void refusesToWriteOverItsQueriesOrBesideAnotherBatch() throws IOException {
        batch("{}\n", "--out", folder.resolve("q.jsonl")).assertRefused(2, "would overwrite an input");
        try (AnswerFile other = AnswerFile.open(out, folder)) {
            batch("{}\n").assertRefused(2, "another batch");
            assertThat(other.had("1")).isFalse();
        }
    }

    @Test
    void anInterruptedQueryIsLeftForTheNextRun() throws Exception {
        problem = write(folder, "sealed.yaml", Shell.SEALED);
        Outcome outcome = new Shell().runUntil("[---", arguments("{}\n{}\n"));
        outcome.assertStatus(1);
        assertThat(outcome.err()).contains("0 of 2 answers", "run the same command");
        assertThat(out).isEmptyFile();
    }

    @Test
    void aBackendThatFailsStopsTheBatchButAnyOtherFailureIsOneQuerys() throws IOException {
        Object[] line = arguments("{}\n{}\n", "--backend", "failing");
        new Shell()
                .with(new Failing(new BackendException("the driver is gone")))
                .run(line)
                .assertRefused(3, "the driver is gone");
        assertThat(out).isEmptyFile();
        new Shell()
                .with(new Failing(new ArithmeticException("a defect")))
                .run(line)
                .assertStatus(0);
        assertThat(answers(out).values())
                .hasSize(2)
                .allSatisfy(answer -> assertThat(answer.get("error")).asString().contains("a defect"));
    }

    /** It opens, and then fails in every query. */
    private record Failing(RuntimeException failure) implements Backend, Engine {
        @Override
        public String name() {
            return "failing";
        }

        @Override
        public Availability probe() {
            return new Availability(List.of(new Device(0, "Failing 9000", false, true)), "");
        }

        @Override
        public Engine open(RolloutProgram program, Device device, int threads) {
            return this;
        }

        @Override
        public void load(Scene scene) {
            throw failure;
        }

        @Override
        public void rollOut(RolloutBatch batch) {
            throw failure;
        }

        @Override
        public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
            throw failure;
        }

        @Override
        public void close() {}
    }
}
