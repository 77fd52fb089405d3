package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.SEALED;
import static io.github.kinopax.cli.internal.Shell.WALL;
import static io.github.kinopax.cli.internal.Shell.kinopax;
import static io.github.kinopax.cli.internal.Shell.read;
import static io.github.kinopax.cli.internal.Shell.size;
import static io.github.kinopax.cli.internal.Shell.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.cli.internal.Shell.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlanCommandTest {
    @TempDir
    Path folder;

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples/problems"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void solvesEveryExampleWithNoOptionsAndTheCheckAgrees(Path example) {
        Path result = folder.resolve("plan.yaml");
        Outcome planned = kinopax("plan", example, "--out", result);
        planned.assertStatus(0);
        assertThat(planned.out()).contains("solved in");
        Outcome checked = kinopax("check", example, result);
        checked.assertStatus(0);
        assertThat(checked.out()).contains(": valid: ", "drift");
    }

    @Test
    void writesOnePlanInEveryFormat() throws IOException {
        Path yaml = folder.resolve("new/folder/plan.yaml");
        Path json = folder.resolve("plan.JSON");
        Path csv = folder.resolve("plan.csv");
        Path matrix = folder.resolve("plan.txt");
        Path page = folder.resolve("plan.html");
        Outcome outcome = kinopax(
                "plan", write(folder, "wall.yaml", WALL), "-o", yaml, "-o", json, "-o", csv, "-o", matrix, "-o", page);

        outcome.assertStatus(0);
        assertThat(outcome.err()).isEmpty();
        int states = size(yaml, "states");
        assertThat(size(yaml, "actions")).isEqualTo(states - 1).isPositive();
        assertThat(read(json, "states")).isEqualTo(read(yaml, "states"));
        assertThat(Files.readAllLines(csv)).hasSize(states + 1);
        assertThat(Files.readAllLines(matrix))
                .hasSize(states)
                .allSatisfy(row -> assertThat(row.split(" ", -1)).hasSize(6 + 3 + 1));
        assertThat(page).content().containsIgnoringCase("<!doctype html>");
    }

    @Test
    void aSeedGivesOnePlanWhateverTheThreads() throws IOException {
        Path problem = write(folder, "wall.yaml", WALL);
        Path first = folder.resolve("first.yaml");
        Path again = folder.resolve("again.yaml");
        Path other = folder.resolve("other.yaml");
        kinopax("plan", problem, "--seed", -7, "--threads", 1, "--out", first);
        kinopax("plan", problem, "--seed", -7, "--threads", 3, "--out", again);
        kinopax("plan", problem, "--seed", 8, "--out", other);
        assertThat(read(first, "actions")).isEqualTo(read(again, "actions")).isNotEqualTo(read(other, "actions"));
    }

    @Test
    void recordsWhatItTakesToRunAgain() throws IOException {
        Path result = folder.resolve("plan.yaml");
        Path problem = write(folder, "wall.yaml", WALL);
        kinopax("plan", problem, "--planner=kino-pax", "--set=epsilon=0.25", "--seed=5", "--margin=0.02", "-o", result)
                .assertStatus(0);
        assertThat(read(result, "planner")).isEqualTo("kino-pax");
        assertThat(read(result, "backend")).isEqualTo("cpu");
        assertThat(read(result, "seed")).isEqualTo(5);
        assertThat(read(result, "settings", "epsilon")).isEqualTo(0.25);
        assertThat(read(result, "options", "margin")).isEqualTo(0.02);
        kinopax("check", problem, result, "--margin=0.02").assertStatus(0);
    }

    @ParameterizedTest
    @CsvSource({
        "--seed=1, true",
        "--no-refine, false",
        "--planner=guided, false",
        "--preset=paper, false",
        "--planner=guided --refine, true"
    })
    void refinesUnlessAPlannerIsNamedOrItIsToldNotTo(String options, boolean refined) throws IOException {
        Path result = folder.resolve("plan.yaml");
        Stream<Object> command = Stream.of("plan", write(folder, "wall.yaml", WALL), "--margin=0", "-o", result);

        kinopax(Stream.concat(command, Stream.of(options.split(" "))).toArray()).assertStatus(0);

        assertThat(read(result, "refined")).isEqualTo(refined);
        assertThat(((Map<?, ?>) read(result, "options")).get("refine")).isEqualTo(refined ? true : null);
    }

    @Test
    void benchRefinesOnlyWhenAsked() throws IOException {
        Path problem = write(folder, "wall.yaml", WALL);

        kinopax("bench", problem, "--runs=1", "--warm-up=0", "--save", folder).assertStatus(0);

        assertThat(read(folder.resolve("wall-1.yaml"), "refined")).isEqualTo(false);
        kinopax("plan", problem, "--refine", "--no-refine").assertRefused(2, "keep one");
    }

    @Test
    void recordsTheCostThatWasAskedFor() throws IOException {
        Path result = folder.resolve("plan.yaml");
        Path problem = write(folder, "wall.yaml", WALL);
        kinopax("plan", problem, "--cost", "3 + 0 * ax", "--out", result).assertStatus(0);
        assertThat((Double) read(result, "cost")).isCloseTo(3 * (Double) read(result, "duration"), within(1e-6));
    }

    @Test
    void countsTheSkippedPointsOfACloud() {
        write(folder, "scan.xyz", "0.9 0.9 0.9\nnan nan nan\nnan nan nan\n");
        String cloud = "  obstacles:\n    - {type: point_cloud, file: scan.xyz, radius: 0.01}\n";
        Outcome outcome = kinopax("plan", write(folder, "cloud.yaml", WALL.replace("  obstacles:\n", cloud)));
        outcome.assertStatus(0);
        assertThat(outcome.err()).hasLineCount(1).containsPattern("\\b2 .*points");
    }

    @Test
    void aGoalToleranceThatTakesInTheStartNeedsNoStep() throws IOException {
        Path result = folder.resolve("plan.yaml");
        kinopax("plan", write(folder, "sealed.yaml", SEALED), "--goal-tolerance", 0.7, "--out", result)
                .assertStatus(0);
        assertThat(size(result, "actions")).isZero();
    }

    @Test
    void aStartInsideTheMarginNeedsItsTolerance() {
        Path problem = write(folder, "near.yaml", WALL.replace("[0.2, 0.2,", "[0.41, 0.2,"));
        kinopax("plan", problem, "--margin", 0.05).assertRefused(2, "near.yaml:8", "margin");
        kinopax("plan", problem, "--margin", 0.05, "--start-tolerance", 0.02).assertStatus(0);
    }

    @Test
    void anUnsolvableProblemEndsWithStatusOneAndStillWritesItsResult() throws IOException {
        Path result = folder.resolve("none.yaml");
        Outcome outcome = kinopax("plan", write(folder, "sealed.yaml", SEALED), "--time-limit", 0.1, "--out", result);
        outcome.assertStatus(1);
        assertThat(outcome.out()).contains("no plan", "--time-limit");
        assertThat(outcome.err()).isEmpty();
        assertThat(read(result, "status")).isEqualTo("timeout");
        assertThat(size(result, "states")).isZero();
    }

    @Test
    void stopsAtTheLimitOnIterations() throws IOException {
        Path result = folder.resolve("none.yaml");
        Path problem = write(folder, "sealed.yaml", SEALED);
        Outcome outcome = kinopax("plan", problem, "--max-iterations", 3, "--time-limit", "1e300", "--out", result);
        outcome.assertStatus(1);
        assertThat(outcome.out()).contains("--max-iterations");
        assertThat(read(result, "stats", "iterations")).isEqualTo(3);
    }

    @Test
    void aLongSearchShowsProgressAndCanBeCancelled() throws Exception {
        Path result = folder.resolve("none.yaml");
        Outcome outcome = new Shell()
                .runUntil("no plan yet", "plan", "--no-refine", write(folder, "sealed.yaml", SEALED), "--out", result);
        outcome.assertStatus(1);
        assertThat(outcome.err()).contains("nodes").doesNotContain("\n").endsWith(" \r");
        assertThat(read(result, "status")).isEqualTo("cancelled");
    }

    @Test
    void aHopelessProblemIsAnsweredAtOnceWithItsReason() throws IOException {
        Path result = folder.resolve("result.yaml");
        Path problem = write(
                folder,
                "buried.yaml",
                Shell.WALL
                        .replace("goal: [0.8, 0.2, 0.5]", "goal: [0.5, 0.2, 0.5]")
                        .replace("goal_radius: 0.1", "goal_radius: 0.02"));
        Outcome outcome = kinopax("plan", problem, "--out", result);
        outcome.assertStatus(1);
        assertThat(outcome.out())
                .contains("the goal lies in obstacle 1", "buried.yaml:5", "0 rollouts")
                .doesNotContain("--time-limit");
        assertThat(result).content().contains("status: timeout", "reason:", "the goal lies in obstacle 1");
    }

    @Test
    void aPlanThatNeedsFeedbackGetsAWarning() throws IOException {
        Path result = folder.resolve("result.yaml");
        write(folder, "tipsy.yaml", """
         states: {x: position, y: position, lean: [-1, 1]}
         controls: {speed: [0.9, 1]}
         equations: {x: speed, y: lean, lean: 4 * (lean - 0.1) + 1e-9}
         """);
        Path problem = write(folder, "walk.yaml", """
         environment: {min: [0, 0], max: [10, 10]}
         robots: [{type: tipsy.yaml, start: [1, 5, 0.1], goal: [9, 5.8], goal_radius: 0.5}]
         """);
        Outcome outcome = kinopax("plan", problem, "--out", result);
        outcome.assertStatus(0);
        assertThat(outcome.err()).hasLineCount(1).startsWith("warning: ").contains("follow the plan with feedback");
        assertThat(result).content().contains("warnings:", "without feedback");
        assertThat(kinopax("plan", write(folder, "wall.yaml", Shell.WALL)).err())
                .isEmpty();
    }
}
