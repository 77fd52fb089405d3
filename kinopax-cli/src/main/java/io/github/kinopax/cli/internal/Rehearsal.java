package io.github.kinopax.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/**
 * Takes the command's usual paths once, so that a launcher learns which classes to archive.
 */
final class Rehearsal {
    private static final String PROBLEM = """
            # A quadcopter passes a tower.
            environment:
              min: [0, 0, 0]
              max: [40, 40, 40]
              obstacles_csv: tower.csv
              obstacles:
                - {type: box, center: [20, 30, 10], size: [4, 4, 20]}
                - {type: sphere, center: [20, 20, 30], size: [3]}
            robots:
              - type: quadcopter
                parameters: {max_tilt: 0.5}
                start: [10, 20, 15, 0, 0, 0, 0, 0, 0, 0, 0, 0]
                margin: 0.5
            """;
    private static final String TO_A_BALL = "    goal: [30, 20, 15]\n    goal_radius: 5\n";
    private static final String TO_A_STATE =
            "    goal: [30, 20, 15, 0, 0, 0, 0, 0, 0, 0, 0, 0]\n    goal_tolerance: 0.5\n";

    private Rehearsal() {}

    /** Works in an empty folder, and returns the worst {@link ExitStatus}. */
    static int run(Path folder, Cli cli) throws IOException {
        VectorModule.resolve();
        Files.writeString(folder.resolve("tower.csv"), "18,18,0,22,22,20\n");
        String ball = Files.writeString(folder.resolve("ball.yaml"), PROBLEM + TO_A_BALL)
                .toString();
        String state = Files.writeString(folder.resolve("state.yaml"), PROBLEM + TO_A_STATE)
                .toString();
        String plan = folder.resolve("plan.yaml").toString();
        return Collections.max(List.of(
                cli.run("plan", state, "--planner", "guided"),
                cli.run("plan", ball, "--planner", "guided"),
                cli.run("plan", state, "--out", plan),
                cli.run("check", state, plan)));
    }
}
