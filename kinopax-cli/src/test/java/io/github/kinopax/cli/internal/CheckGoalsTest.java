package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.kinopax;
import static io.github.kinopax.cli.internal.Shell.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check} holds a plan to all that a problem and its model can ask for. */
class CheckGoalsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            goal: {x: [4, inf], energy: 8}                      |                      | : valid
            goal: [{x: 9}, {x: [6, 7]}]                         |                      | the nearest, goal 2, is 1 away
            goal: [{x: 9}, {x: [6, 7]}]                         | --goal-tolerance=1.1 | : valid
            goal: {x: 5}, waypoints: [[2, 1.5]]                 |                      | misses waypoint 1 (2, 1.5)
            goal: {x: 5}, waypoints: [[2, 1.5]]                 | --goal-tolerance=0.6 | : valid
            goal: {x: 5}, parameters: {watts: 7}                |                      | action 1 breaks the rule 'motor' by 1 in state 2
            """)
    void givesItsVerdict(String keys, @Nullable String option, String verdict) {
        write(folder, "sled.yaml", """
                parameters: {watts: 9}
                states: {x: position, y: position, v: [-.inf, .inf]}
                controls: {a: [-2, 2]}
                terms: {energy: v^2 / 2}
                equations: {x: v, y: 0, v: a}
                integration: {dt: 1}
                constraints: {motor: a * v <= watts}
                """);
        Path problem = write(folder, "run.yaml", """
                environment: {min: [0, 0], max: [10, 2]}
                robots: [{type: sled.yaml, start: [1, 1, 0], %s}]
                """.formatted(keys));
        Path plan = write(folder, "plan.yaml", "{states: [[1, 1, 0], [2, 1, 2], [5, 1, 4]], actions: [[2], [2]]}");

        Shell.Outcome outcome = kinopax("check", problem, plan, option == null ? "--margin=0" : option);

        outcome.assertStatus(verdict.equals(": valid") ? 0 : 1);
        assertThat(outcome.out()).contains(verdict);
    }
}
