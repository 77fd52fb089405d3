package io.github.kinopax.core.internal.verify;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.GoalSet;
import io.github.kinopax.api.GoalSet.Range;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.PlanChecker.Tolerances;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.diagnose.FirstLook;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Ranges, terms, alternatives and waypoints, against values that are worked out by hand. */
class GoalsTest {
    /** It carries a tool 1 m ahead. Its speed has no upper bound, and its term 'root' is NaN in reverse. */
    private record Rover() implements Dynamics {
        @Override
        public Space states() {
            return Space.of(position("x"), position("y"), angle("heading"), bounded("v", -1, POSITIVE_INFINITY));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("a", 1), bounded("turn", 1));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return List.of(
                    x.get(3).times(x.get(2).cos()), x.get(3).times(x.get(2).sin()), u.get(1), u.get(0));
        }

        @Override
        public List<Body> bodies(Variables x) {
            return List.of(Body.point(x.position()), Body.sphere(tool(x), 0.1));
        }

        @Override
        public Map<String, Expr> terms(Variables x) {
            return Map.of(
                    "tool_x",
                    tool(x).get(0),
                    "tool_y",
                    tool(x).get(1),
                    "root",
                    x.get(3).sqrt());
        }

        private static List<Expr> tool(Variables x) {
            return List.of(x.get(0).plus(x.get(2).cos()), x.get(1).plus(x.get(2).sin()));
        }
    }

    private static final Model MODEL = Model.of(new Rover());
    private static final World WORLD = World.between(new double[] {0, 0}, new double[] {10, 10})
            .box(new double[] {6, 6}, new double[] {12, 12})
            .build();
    private static final double[] START = {1, 1, 0, 10};

    /** Its states lie at x = 1, 2, 3, 4 and 5. */
    private static final Trajectory EAST = Robots.hold(new Rover(), START, new double[2], 4);

    private final Verifier verifier = new Verifier(MODEL, new Stepper(MODEL));

    private static GoalSet in(String name, double low, double high) {
        return GoalSet.within(Map.of(name, new Range(low, high)), 0.1);
    }

    private static GoalSet both(String name, Range range, String other, Range otherRange) {
        return GoalSet.within(Map.of(name, range, other, otherRange), 0.1);
    }

    private static Problem problem(GoalSet goals) {
        return Problem.of(WORLD, START, goals);
    }

    private StrictInspection inspect(GoalSet goals) {
        return verifier.strict(problem(goals), WorldIndex.of(WORLD, () -> {}), () -> {});
    }

    private double distance(GoalSet goal, double... state) {
        return verifier.distances().to(inspect(goal).targets().get(0), state);
    }

    private void requireHope(GoalSet goals) {
        new FirstLook(MODEL).requireHope(START, inspect(goals));
    }

    @Test
    void aValueCountsByHowFarItIsOutsideItsRange() {
        GoalSet box = both("x", new Range(4, 6), "y", new Range(5, POSITIVE_INFINITY));
        assertThat(distance(box, 4.2, 1e9, 3, 7)).isZero();
        assertThat(distance(box, 9, 1, 3, 7)).isEqualTo(5);
        assertThat(distance(in("v", NEGATIVE_INFINITY, 2), 0, 0, 0, 7)).isEqualTo(2.5);
        assertThat(distance(in("x", 4, 1e30), 1, 0, 0, 0)).isEqualTo(3);
    }

    @Test
    void anAnglesRangeRunsThroughPiAndEndsAtItsBound() {
        assertThat(distance(in("heading", 3, 4), 0, 0, -3, 0)).isZero();
        assertThat(distance(in("heading", 3, 4), 0, 0, -2, 0)).isCloseTo((2 * Math.PI - 6) / 2, within(1e-12));
        assertThat(distance(in("heading", 1, POSITIVE_INFINITY), 0, 0, 3, 0)).isZero();
        assertThat(distance(in("heading", 1, POSITIVE_INFINITY), 0, 0, 0, 0)).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void termsAddTheirEuclideanDistanceAndOnlyThoseThatAreNamedCount() {
        Goal tool = Goal.coordinates(Map.of("tool_x", 5.0, "tool_y", 5.0, "v", 0.0), 0.1);
        assertThat(distance(GoalSet.of(tool), 1, 1, 0, -1)).isEqualTo(5 + 0.5);
        assertThat(distance(in("root", 0, 1), 1, 1, 0, 9)).isEqualTo(2);
        assertThat(distance(in("root", 0, 1), 1, 1, 0, -1)).isNaN();
        assertThatThrownBy(() -> inspect(in("x", 1, 2).or(in("tool_z", 0, 1))))
                .hasMessageStartingWith("goal 2 has an unknown coordinate 'tool_z'; did you mean 'tool_x'?");
    }

    @Test
    void aRegionHoldsTheRangesAndTheTolerance() {
        StrictInspection inspection = inspect(
                GoalSet.within(Map.of("x", new Range(4, 60), "heading", new Range(0, 1), "tool_y", Range.at(2)), 0.25));
        assertThat(inspection.goalRegion(inspection.targets().get(0)))
                .isDeepEqualTo(new double[][] {{3.75, 0, -0.5, -1}, {10, 10, 1.5, POSITIVE_INFINITY}});
    }

    @Test
    void aGoalIsRefusedOnlyIfEveryAlternativeIsOutOfBounds() {
        inspect(in("x", 9, 99)).requireReachableGoal();
        inspect(in("x", 11, 99).or(in("v", 1e6, 2e6))).requireReachableGoal();
        assertThatThrownBy(inspect(in("x", 11, 99).or(in("v", -9, -2)))::requireReachableGoal)
                .hasMessageStartingWith("none of the 2 goals can be met: goal 1 is outside the workspace: x is 11,");
    }

    @Test
    void aGoalIsHopelessOnlyIfEveryAlternativeIsBlocked() {
        GoalSet buried = both("x", new Range(7, 99), "y", new Range(7, 9));
        requireHope(both("x", new Range(5, 99), "y", new Range(7, 9)));
        requireHope(buried.or(in("x", 2, 3)));
        requireHope(both("tool_x", Range.at(5.8), "tool_y", Range.at(8)));
        assertThatThrownBy(() -> requireHope(buried)).hasMessageStartingWith("the goal lies in obstacle 1;");
        assertThatThrownBy(() -> requireHope(buried.or(in("x", 11, 12))))
                .hasMessageStartingWith("none of the 2 goals can be met: goal 1 lies in obstacle 1;");
        assertThatThrownBy(() -> requireHope(both("tool_x", Range.at(8), "tool_y", Range.at(8))))
                .hasMessageStartingWith("the goal lies in obstacle 1;");
        assertThatThrownBy(() -> requireHope(in("tool_x", 12, 13))).hasMessageStartingWith("the goal is out of reach");
    }

    @Test
    void aRangeInDegreesGetsAWarning() {
        FirstLook look = new FirstLook(MODEL);
        assertThat(look.warnings(problem(in("heading", 3, 4).or(in("heading", -10, 10)))))
                .singleElement()
                .asString()
                .startsWith("goal 2's heading runs from -10 to 10, but angles are in radians");
    }

    /** Returns the verdict on which both standards and the replay without feedback agree. */
    private static String verdict(Problem problem) {
        PlanChecker strict = KinoPax.checker(new Rover()).build();
        Optional<Fault> fault = strict.check(problem, EAST);
        assertThat(strict.checkOpenLoop(problem, EAST)).isEqualTo(fault);
        assertThat(KinoPax.checker(new Rover())
                        .tolerances(Tolerances.DYNOBENCH)
                        .build()
                        .check(problem, EAST))
                .isEqualTo(fault);
        return fault.map(Fault::message).orElse("valid");
    }

    @Test
    void aPlanMayEndInAnyAlternative() {
        assertThat(verdict(problem(in("x", 8, 9).or(in("tool_x", 5.5, 6.5))))).isEqualTo("valid");
        assertThat(verdict(problem(in("x", 8, 9).or(Goal.position(new double[] {5, 3}, 1)))))
                .isEqualTo("the last state is outside all 2 goals: the nearest, goal 2, is 2 away, and 1 is allowed");
    }

    private static Problem passing(double... xy) {
        return problem(in("x", 4, 6))
                .withWaypoints(List.of(new double[] {xy[0], xy[1]}, new double[] {xy[2], xy[3]}), 0.25);
    }

    @Test
    void aListedStateLiesNearEachWaypointInOrder() {
        assertThat(verdict(passing(1, 1.2, 5, 0.8))).isEqualTo("valid");
        assertThat(verdict(passing(3, 1.2, 3, 0.8))).isEqualTo("valid");
        assertThat(verdict(passing(2.4, 1, 4, 1)))
                .isEqualTo(
                        "the plan misses waypoint 1 (2.4, 1): its nearest state, state 1, is 0.4 away, and 0.25 is allowed");
        assertThat(verdict(passing(4, 1, 2, 1)))
                .startsWith(
                        "the plan misses waypoint 2 (2, 1): its nearest state after waypoint 1, state 3, is 2 away");
    }

    @Test
    void aWaypointThatDoesNotFitIsRefusedAsPartOfTheGoal() {
        PlanChecker checker = KinoPax.checker(new Rover()).build();
        for (double[] waypoint : List.of(new double[] {1, 11}, new double[] {1, 1, 1})) {
            Problem problem = problem(in("x", 4, 6)).withWaypoints(List.of(waypoint));
            assertThat(checker.isValid(problem, START)).isTrue();
            assertThatThrownBy(() -> checker.check(problem, EAST))
                    .hasMessageStartingWith("waypoint 1 ")
                    .isInstanceOfSatisfying(
                            InvalidInputException.class,
                            e -> assertThat(e.subject()).isEqualTo(InvalidInputException.Subject.GOAL));
        }
    }
}
