package io.github.kinopax.tests.truth;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a result says when it has no plan. */
class ReasonsTest {
    private static final Robot DISC = Robot.puck(3, 3).shaped(x -> Body.sphere(x.position(), 0.5));

    /** Its box reaches from 0.3 m behind its position to 1.7 m ahead, and is 0.8 m wide. */
    private static final Robot CAR = Robot.of(
                    Space.of(
                            Coordinate.position("x"),
                            Coordinate.position("y"),
                            Coordinate.angle("heading"),
                            Coordinate.bounded("v", 3)),
                    Space.of(Coordinate.bounded("a", 3), Coordinate.bounded("turn", 1)),
                    (x, u) -> List.of(
                            x.get(3).times(x.get(2).cos()),
                            x.get(3).times(x.get(2).sin()),
                            u.get(1),
                            u.get(0)))
            .shaped(x -> Body.box(
                    List.of(
                            x.get(0).plus(x.get(2).cos().times(0.7)),
                            x.get(1).plus(x.get(2).sin().times(0.7))),
                    Rotation.heading(x.get(2)),
                    2,
                    0.8));

    private static double[] of(double... values) {
        return values;
    }

    private static World.Builder room() {
        return World.between(of(0, 0), of(20, 10));
    }

    private static Problem crossing(World.Builder world) {
        return Problem.of(world.build(), of(2, 5, 0, 0), Goal.position(of(17, 5), 0.5));
    }

    private static World.Builder door(double width) {
        return room().box(of(10, 0), of(10, 5 - width / 2)).box(of(10, 5 + width / 2), of(10, 10));
    }

    private static PlanResult plan(PlannerBuilder builder, Query query) {
        try (Planner planner = builder.backend("cpu").build()) {
            return planner.plan(query);
        }
    }

    private static PlanResult plan(Dynamics robot, Problem problem) {
        return plan(KinoPax.planner(robot), Query.of(problem).withMaxIterations(3000));
    }

    private static String atOnce(Dynamics robot, Problem problem) {
        PlanResult result = plan(robot, problem);
        assertThat(result.status()).isEqualTo(Status.TIMEOUT);
        assertThat(result.stats().rollouts()).isLessThan(5000);
        return result.reason().orElseThrow();
    }

    @Test
    void aGoalThatIsFilledIsProvedSo() {
        World.Builder pillar = room().sphere(of(1, 1), 0.1).box(of(16, 4), of(18, 6));
        assertThat(atOnce(DISC, crossing(pillar)))
                .isEqualTo("the goal lies in obstacle 2; move it, or raise its radius");
        assertThat(atOnce(CAR, crossing(pillar))).startsWith("the goal lies in obstacle 2");
        assertThat(atOnce(DISC, crossing(room().sphere(of(17, 5), 0.01)).withMargin(0.1)))
                .contains("obstacle 1 or its safety margin");
        assertThat(atOnce(DISC.keeping("stay west", x -> x.get(0).minus(16.4)), crossing(room())))
                .startsWith("the goal breaks the rule 'stay west'");
        Problem nose = crossing(room().box(of(18.4, 0), of(20, 10)));
        assertThat(atOnce(CAR, nose.withGoal(Goal.state(of(17, 5, 0, 0), 0.1)))).contains("obstacle 1", "tolerance");
        assertThat(plan(CAR, nose).isSolved()).isTrue();
    }

    @Test
    void aGoalThatIsPartlyFreeIsNotRefused() {
        assertThat(plan(DISC, crossing(room().box(of(17.2, 0), of(20, 10)))).isSolved())
                .isTrue();
        assertThat(plan(DISC.keeping("stay west", x -> x.get(0).minus(16.8)), crossing(room()))
                        .isSolved())
                .isTrue();
    }

    @Test
    void aWayThatIsTooNarrowIsProvedSo() {
        assertThat(atOnce(Robot.puck(3, 3), crossing(door(0))))
                .isEqualTo("no way leads from the start to the goal; move one of them, or open a way");
        assertThat(atOnce(DISC, crossing(door(0.99)))).contains("no way", "not even one of 1;");
        assertThat(atOnce(DISC, crossing(door(1.3)).withMargin(0.2))).contains("no way", "1.4");
        assertThat(atOnce(CAR, crossing(door(0.5)))).startsWith("no way");
        World.Builder ring = room();
        IntStream.range(0, 12)
                .forEach(k ->
                        ring.sphere(of(17 + 2 * Math.cos(k * Math.PI / 6), 5 + 2 * Math.sin(k * Math.PI / 6)), 0.1));
        assertThat(atOnce(DISC, crossing(ring))).startsWith("no way");
    }

    @Test
    void aWayThatIsJustWideEnoughIsNeverDenied() {
        Random random = new Random(1);
        try (Planner planner = KinoPax.planner(DISC).backend("cpu").build()) {
            for (int trial = 0; trial < 50; trial++) {
                double angle = random.nextDouble(Math.PI / 2);
                World.Builder world = room().box(of(9, 0), of(10, 4))
                        .box(of(10 + 1.001 * Math.cos(angle), 4 + 1.001 * Math.sin(angle)), of(12, 10));
                assertThat(planner.plan(Query.of(crossing(world)).withMaxIterations(2))
                                .reason()
                                .orElseThrow())
                        .startsWith("the search came within");
            }
        }
    }

    @Test
    void anEquationThatIsNotFiniteAtTheStartIsNamed() {
        assertThat(atOnce(DISC.plus(3, (x, u) -> x.get(3).dividedBy(x.get(2))), crossing(room())))
                .startsWith("the equation of 'vy' is not finite at the start");
        assertThat(plan(DISC.plus(3, (x, u) -> u.get(0).sqrt().times(0.01)), crossing(room()))
                        .isSolved())
                .isTrue();
    }

    @Test
    void aStalledSearchSaysWhatItRanIntoAndAdvisesNoMoreTime() {
        String reason = plan(
                        DISC.keeping(
                                "fence",
                                x -> Expr.constant(0.01)
                                        .minus(x.get(0).minus(10).abs())),
                        crossing(room()))
                .reason()
                .orElseThrow();
        assertThat(reason)
                .contains("came within 7.01 of the goal", "the rule 'fence'")
                .doesNotContain("limit");
    }

    @Test
    void adviceNamesOnlyWhatTheRunningPlannerHas() {
        Query query = Query.of(crossing(room()));
        assertThat(plan(KinoPax.planner(DISC), query.withMaxIterations(1))
                        .reason()
                        .orElseThrow())
                .endsWith("; raise the limit on iterations");
        assertThat(plan(KinoPax.planner(DISC).set("treeSize", 20).set("growTree", false), query)
                        .reason()
                        .orElseThrow())
                .endsWith("raise the setting treeSize, or set growTree");
        Query tight = query.withProblem(query.problem().withGoal(Goal.state(of(17, 5, 0, 0), 1e-3)));
        assertThat(plan(KinoPax.planner(CAR).set("memoryMb", 1), tight).reason().orElseThrow())
                .contains("memoryMb", "refinement")
                .doesNotContain("treeSize");
        assertThat(plan(KinoPax.planner(DISC), query.withCancellation(() -> true))
                        .reason())
                .contains("the query was cancelled");
    }

    @Test
    void anAngleInDegreesGetsAWarning() {
        Problem problem = crossing(room());
        assertThat(plan(CAR, problem.withStart(of(2, 5, 90, 0))).warnings())
                .singleElement()
                .asString()
                .contains("heading is 90", "radians", "1.57");
        assertThat(plan(CAR, problem.withStart(of(2, 5, 6, 0))).warnings()).isEmpty();
    }
}
