package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.GoalSet;
import io.github.kinopax.api.GoalSet.Range;
import io.github.kinopax.api.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranges, terms, alternatives and waypoints in a problem file. */
class GoalFileTest extends FileTestBase {
    /** Writes the stored problem with another goal, on line 17. A tilde begins a new key. */
    private Path with(String goal) {
        return edited("problem.yaml", "{x: 9, y: 7}\n    goal_tolerance: 0.5", goal.replace("~", "\n    "));
    }

    private Problem problem(String goal) {
        return read(with(goal)).problem();
    }

    @Test
    void rangesAndTerms() {
        Problem problem = problem("{X: [6, 9], y: [2, .inf], speed: 0, drag: [-inf, 0.5]}~goal_tolerance: 0.1");

        assertThat(problem.goals().ranges(0))
                .isEqualTo(Map.of(
                        "x", new Range(6, 9),
                        "y", new Range(2, Double.POSITIVE_INFINITY),
                        "drag", new Range(Double.NEGATIVE_INFINITY, 0.5)));
        assertThat(problem.goal())
                .isEqualTo(Goal.coordinates(Map.of("x", 7.5, "y", 2.0, "speed", 0.0, "drag", 0.5), 0.1));
    }

    @Test
    void anAnglesRangeRunsThroughPi() {
        assertThat(problem("{heading: [3, -3]}").goals().ranges(0))
                .containsEntry("heading", new Range(3, 2 * Math.PI - 3));
    }

    @Test
    void alternativesOfEveryKind() {
        assertThat(problem("[{x: [1, 2]}, [9, 7, 0, 0]]").goals())
                .isEqualTo(GoalSet.within(Map.of("x", new Range(1, 2)), 0.03)
                        .or(Goal.state(new double[] {9, 7, 0, 0}, 0.03)));
        assertThat(problem("[[1, 2], [9, 7]]~goal_radius: 2").goals().alternatives())
                .containsExactly(Goal.position(List.of(1.0, 2.0), 2), Goal.position(List.of(9.0, 7.0), 2));
    }

    @Test
    void waypointsTakeTheGoalsToleranceUnlessTheyHaveARadius() {
        String goal = "[9, 7]~goal_radius: 2~waypoints: [[3, 1], [-5, 8]]";

        assertThat(problem(goal).waypoints()).containsExactly(new double[] {3, 1}, new double[] {-5, 8});
        assertThat(problem(goal).waypointRadius()).isEqualTo(2);
        assertThat(problem(goal + "~waypoint_radius: 0.3").waypointRadius()).isEqualTo(0.3);
        assertThat(problem("{x: 1}~waypoints:").waypoints()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {x: [9, 6]}                          | 17:15: a range of the goal runs from 9 to 6; give the lower end first
            {heading: [0.2, -0.2]}               | 17:21: a range of the goal runs from 0.2 to -0.2
            {x: [inf, inf]}                      | 17:15: a range of the goal runs from Infinity to Infinity
            {x: [1, 2, 3]}                       | 17:15: 'x' has a list of 3; give a number, or a range such as [1, 2]
            {x: {min: 1, max: 2}}                | 17:15: 'x' has keys and values; give a number, or a range
            {x: [.nan, 2]}                       | 17:16: 'x' has '.nan'; give a finite number
            {x: .inf}                            | 17:15: 'x' has '.inf'; give a finite number
            {darg: 1}                            | 17:12: unknown coordinate 'darg'; did you mean 'drag'?
            [[6, 9], 7, 0, 0]                    | 17:20: the goal mixes numbers with lists; give a range by name
            [7, [6, 9], 0, 0]                    | 17:15: the goal mixes numbers with lists
            [{x: 1}, [1, 2]]                     | 17:20: the goal is a position, but has no 'goal_radius'
            [[1, 2], {x: 1}]~goal_radius: 1      | 17:20: 'goal_radius' goes with a position of 2 numbers
            {x: 1}~waypoints: [3, 1]             | 18:17: 'waypoints' has '3'; give a list of positions
            {x: 1}~waypoints: [[3, 1, 0]]        | 18:16: waypoint 1 has 3 numbers, but a position of 'cart' has 2
            {x: 1}~waypoints: [[3, 1], [3, 9]]   | 18:16: waypoint 2 is outside the workspace: y is 9, not within 0 to 8
            {x: 1}~waypoint_radius: 0            | 18:22: 'waypoint_radius' has '0'; give a number above 0
            """)
    void namesThePlaceAndTheCause(String goal, String message) {
        assertThat(refusal(() -> problem(goal))).startsWith("problem.yaml:" + message);
    }

    @Test
    void aTermThatUsesAControlIsRefusedForThat() {
        edited("model.yaml", "terms:", "terms:\n  power: force * speed");

        assertThat(refusal(() -> problem("{power: 0}")))
                .startsWith("problem.yaml:17:12: the term 'power' uses a control");
    }

    @Test
    void theCountsHaveLimits() {
        assertThat(problem("[" + "{x: 1}, ".repeat(64) + "]").goals().alternatives())
                .hasSize(64);
        assertThat(refusal(() -> problem("[" + "{x: 1}, ".repeat(65) + "]"))).endsWith("limit of 64 alternatives");
        assertThat(refusal(() -> problem("{x: 1}~waypoints: [" + "[1, 1], ".repeat(257) + "]")))
                .endsWith("limit of 256");
    }
}
