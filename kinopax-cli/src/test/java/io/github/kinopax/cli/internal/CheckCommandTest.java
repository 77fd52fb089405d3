package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.SEALED;
import static io.github.kinopax.cli.internal.Shell.WALL;
import static io.github.kinopax.cli.internal.Shell.kinopax;
import static io.github.kinopax.cli.internal.Shell.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.cli.internal.Shell.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code check} and {@code view}, which read plans. */
class CheckCommandTest {
    @TempDir
    Path folder;

    Path problem;
    Path result;

    @BeforeEach
    void plan() {
        problem = write(folder, "wall.yaml", WALL);
        result = folder.resolve("plan.yaml");
        kinopax("plan", problem, "--out", result).assertStatus(0);
    }

    @Test
    void namesTheObstacleThatAPlanTouches() {
        Outcome outcome = kinopax("check", write(folder, "sealed.yaml", SEALED), result);
        outcome.assertStatus(1);
        assertThat(outcome.out()).hasLineCount(1).contains("invalid", "step", "sealed.yaml:5");
    }

    @Test
    void judgesByTheGivenGoalTolerance() {
        Outcome outcome = kinopax("check", problem, result, "--goal-tolerance", 1e-6);
        outcome.assertStatus(1);
        assertThat(outcome.out()).contains("goal");
    }

    @Test
    void onlyDynobenchsTolerancesForgiveASmallJump() {
        Path jump = write(
                folder,
                "jump.yaml",
                "states: [[0.2, 0.2, 0.5, 0, 0, 0], [0.205, 0.2, 0.5, 0, 0, 0]]\nactions: [[0, 0, 0]]\n");
        kinopax("check", problem, jump, "--goal-tolerance=1").assertStatus(1);
        kinopax("check", problem, jump, "--goal-tolerance=1", "--tolerances=dynobench")
                .assertStatus(0);
    }

    @Test
    void aResultWithoutAPlanIsInvalidButCanBeViewed() {
        Path page = folder.resolve("page.html");
        kinopax("plan", problem, "--max-iterations=0", "--out", result).assertStatus(1);
        kinopax("check", problem, result).assertStatus(1);
        kinopax("view", problem, result, "--out", page).assertStatus(0);
        assertThat(page).content().contains("holds no plan");
    }

    @Test
    void aPageSaysWhetherItsPlanIsValid() {
        Path page = folder.resolve("page.html");
        kinopax("view", problem, result, "--out", page).assertStatus(0);
        assertThat(page).content().contains("passes the strict check");
        kinopax("view", write(folder, "sealed.yaml", SEALED), result, "--out", page)
                .assertStatus(0);
        assertThat(page).content().contains("fails the strict check");
        kinopax("view", problem, "--out", page).assertStatus(0);
        assertThat(page).content().doesNotContain("the strict check");
    }

    @Test
    void refusesSwappedArgumentsAndAPageOfAnotherKind() {
        kinopax("check", result, problem).assertRefused(2, "plan.yaml", "not a problem");
        kinopax("view", problem, "--out", result).assertRefused(2, ".html");
    }
}
