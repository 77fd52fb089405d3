package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.SEALED;
import static io.github.kinopax.cli.internal.Shell.WALL;
import static io.github.kinopax.cli.internal.Shell.kinopax;
import static io.github.kinopax.cli.internal.Shell.read;
import static io.github.kinopax.cli.internal.Shell.size;
import static io.github.kinopax.cli.internal.Shell.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.cli.internal.Shell.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    private static final String COLD = "--warm-up=0";

    @TempDir
    Path folder;

    Path wall;
    Path sealed;
    Path json;
    Path plans;

    @BeforeEach
    void writeProblems() {
        wall = write(folder, "wall.yaml", WALL);
        sealed = write(folder, "sealed.yaml", SEALED);
        json = folder.resolve("runs.json");
        plans = folder.resolve("plans");
    }

    @Test
    void eachRunAfterTheWarmUpIsThePlanOfItsSeed() throws IOException {
        Outcome outcome = kinopax("bench", wall, "--runs", 3, "--warm-up", 0.2, "--json", json, "--save", plans);
        outcome.assertStatus(0);
        assertThat(outcome.out()).hasLineCount(2).containsPattern("wall +guided +cpu +3/3");
        assertThat(plans.toFile().list()).containsExactlyInAnyOrder("wall-1.yaml", "wall-2.yaml", "wall-3.yaml");
        assertThat(read(json, 0, "problem")).isEqualTo("wall");

        Path alone = folder.resolve("alone.yaml");
        kinopax("plan", "--no-refine", wall, "--seed", 2, "--out", alone);
        assertThat(read(plans.resolve("wall-2.yaml"), "actions")).isEqualTo(read(alone, "actions"));
        assertThat(read(json, 0, "runs", 1, "seed")).isEqualTo(2);
        assertThat(read(json, 0, "runs", 1, "solved")).isEqualTo(true);
        assertThat((Integer) read(json, 0, "runs", 1, "allocated_bytes")).isPositive();
        assertThat(read(json, 0, "runs", 1, "duration")).isEqualTo(read(alone, "duration"));
        assertThat(read(json, 0, "runs", 1, "nodes")).isEqualTo(read(alone, "stats", "nodes"));
        assertThat(read(json, 0, "runs", 1, "rollouts")).isEqualTo(read(alone, "stats", "rollouts"));
    }

    @Test
    void succeedsWhateverWasSolved() throws IOException {
        Outcome outcome = kinopax("bench", sealed, COLD, "--runs", 2, "--max-iterations", 5, "--json", json);
        outcome.assertStatus(0);
        assertThat(outcome.out()).contains("0/2");
        assertThat(read(json, 0, "runs", 0, "solved")).isEqualTo(false);
    }

    @Test
    void sweepsASettingOverEveryProblem() throws IOException {
        Path plots = folder.resolve("plots");
        String[] files = {"--json=" + json, "--save=" + plans, "--plots=" + plots};
        String sweep = "--sweep=epsilon=0.125,0.5";
        kinopax("bench", wall, sealed, COLD, "--runs=1", "--max-iterations=5", sweep, files[0], files[1], files[2])
                .assertStatus(0);
        assertThat(size(json)).isEqualTo(4);
        assertThat(read(json, 3, "problem")).isEqualTo("sealed");
        assertThat(read(json, 3, "sweep", "value")).isEqualTo("0.5");
        assertThat(read(plans.resolve("epsilon=0.125/wall-1.yaml"), "settings", "epsilon"))
                .isEqualTo(0.125);
        assertThat(plots.toFile().list()).containsExactlyInAnyOrder("solved.svg", "cost.svg", "sweep.svg");
    }

    @Test
    void refusesTheLastProblemBeforeRunningTheFirst() {
        Path bad = write(folder, "bad.yaml", WALL.replace("[0.2, 0.2,", "[0.5, 0.2,"));
        kinopax("bench", wall, bad, COLD).assertRefused(2, "bad.yaml:8");
    }

    @Test
    void anInterruptedBenchmarkKeepsWhatItFinished() throws Exception {
        Outcome outcome = new Shell()
                .runUntil(
                        "2 of 4 runs: sealed",
                        "bench",
                        wall,
                        sealed,
                        COLD,
                        "--runs=2",
                        "--json",
                        json,
                        "--save",
                        plans);
        outcome.assertStatus(0);
        assertThat(outcome.err()).contains("[##########----------]", "interrupted; kept 2 of 4 runs");
        assertThat(size(json)).isEqualTo(1);
        assertThat(size(json, 0, "runs")).isEqualTo(2);
        assertThat(plans.toFile().list()).containsExactlyInAnyOrder("wall-1.yaml", "wall-2.yaml");
    }
}
