package io.github.kinopax.api;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.GoalSet.Range;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GoalSetTest {
    private static final Goal BALL = Goal.position(new double[] {1, 2}, 0.5);
    private static final GoalSet SET =
            GoalSet.within(Map.of("x", new Range(2, 4)), 0.1).or(BALL);
    private static final Problem PROBLEM = Problem.of(World.none(), new double[] {0, 0}, SET);

    @Test
    void theNearestPlainGoalIsTheMiddleOrTheFiniteEndOfTheFirstAlternative() {
        Map<String, Range> ranges = Map.of(
                "a", new Range(2, 4),
                "b", new Range(NEGATIVE_INFINITY, -7),
                "c", new Range(NEGATIVE_INFINITY, POSITIVE_INFINITY),
                "d", new Range(5, 1e30));

        assertThat(PROBLEM.withGoal(GoalSet.within(ranges, 0.1).or(BALL)).goal())
                .isEqualTo(Goal.coordinates(Map.of("a", 3.0, "b", -7.0, "c", 0.0, "d", 5.0), 0.1));
        assertThat(GoalSet.within(Map.of("a", Range.at(1e12)), 1))
                .isEqualTo(GoalSet.of(Goal.coordinates(Map.of("a", 1e12), 1)));
    }

    @Test
    void aToleranceReachesEveryAlternativeAndKeepsTheRanges() {
        assertThat(SET.withTolerance(2))
                .isEqualTo(GoalSet.within(Map.of("x", new Range(2, 4)), 2).or(BALL.withTolerance(2)));
    }

    @Test
    void aProblemKeepsWhatIsNotChanged() {
        double[] waypoint = {3, 1};
        Problem problem = PROBLEM.withWaypoints(List.of(waypoint)).withMargin(1).withStart(waypoint);
        waypoint[0] = 9;
        problem.waypoints().get(0)[1] = 9;

        assertThat(problem.goals()).isEqualTo(SET);
        assertThat(problem.waypointRadius()).isEqualTo(0.1);
        assertThat(problem.withGoal(BALL).goals()).isEqualTo(GoalSet.of(BALL));
        assertThat(problem.withGoal(BALL).waypoints()).containsExactly(new double[] {3, 1});
        assertThat(problem.withGoal(BALL).waypointRadius()).isEqualTo(0.5);
        assertThat(problem.withWaypoints(List.of(), 0).waypoints()).isEmpty();
    }

    @Test
    void whatCannotBeUsedIsRefused() {
        assertThatThrownBy(() -> new Range(2, 1)).hasMessageContaining("give the lower end first");
        assertThatThrownBy(() -> new Range(Double.NaN, 1)).hasMessageContaining("from NaN to 1");
        assertThatThrownBy(() -> Range.at(POSITIVE_INFINITY)).hasMessageContaining("a finite number");
        assertThatThrownBy(() -> assertThat(Stream.generate(() -> SET).limit(33).reduce(GoalSet::or))
                        .isEmpty())
                .hasMessage("the number of the goal's alternatives is 66; give 1 to 64");
        assertThatThrownBy(() -> PROBLEM.withWaypoints(List.of(new double[] {1, Double.NaN})))
                .hasMessageStartingWith("number 2 of waypoint 1 is NaN");
        assertThatThrownBy(() -> PROBLEM.withWaypoints(List.of(new double[2]), 0))
                .hasMessageContaining("above 0");
        assertThatThrownBy(() -> PROBLEM.withWaypoints(Collections.nCopies(257, new double[2])))
                .hasMessageEndingWith("give 0 to 256");
    }
}
