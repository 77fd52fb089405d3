package io.github.kinopax.io.view;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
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
import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.Origin;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Pose;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Model;
import java.awt.Point;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewerTest {
    private static final int START = 0x3ddc97;
    private static final int GOAL = 0xff5c93;
    private static final int WAYPOINT = 0xc9a0ff;
    private static final int ROBOT = 0xffffff;
    private static final int PLAN = 0xffb833;
    private static final String MARKUP = "</script><img src=x onerror=alert(1)>{{data}} \"é\\";
    private static final String AS_TEXT = "&lt;/script&gt;&lt;img src=x onerror=alert(1)&gt;{{data}} \"é\\";
    private static final Origin ORIGIN = new Origin("model", "guided", "cpu", 7, Map.of());
    private static final Stats STATS = new Stats(1, 12.5, 3, 4321, 98765);

    /** Far from the origin, where a float would be off by half a metre. */
    private static final double EAST = 5_000_000;

    private static final Dynamics CART = new Still(Space.of(position("x"), position("y"), angle(MARKUP)), true);
    private static final Dynamics POINT = new Still(Space.of(position("x"), position("y"), position("z")), false);
    private static final Dynamics PENDULUM = new Still(Space.of(angle("angle"), bounded("rate", 8)), false);

    @TempDir
    Path folder;

    /** The page never steps a model, so these have no motion. */
    private record Still(@Override Space states, boolean isBox) implements Dynamics {
        @Override
        public Space controls() {
            return Space.of(bounded("push", 2));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return Collections.nCopies(states.size(), Expr.ZERO);
        }

        @Override
        public Map<String, Expr> terms(Variables x) {
            return Map.of("twice", x.get(1).times(2));
        }

        @Override
        public List<Body> bodies(Variables x) {
            return isBox
                    ? List.of(Body.box(x.position(), Rotation.heading(x.get(2)), 1.5, 0.3))
                    : Dynamics.super.bodies(x);
        }
    }

    private static Trajectory plan(Dynamics model, double[]... states) {
        return new Trajectory(
                model.states(),
                model.controls(),
                1,
                List.of(states),
                Collections.nCopies(states.length - 1, new double[] {1.25}));
    }

    private static Problem yard() {
        World world = World.between(List.of(EAST, 0.0), List.of(EAST + 10, 5.0))
                .box(List.of(EAST + 7, 0.0), List.of(EAST + 8, 2.0))
                .build();
        return Problem.of(world, List.of(EAST + 1, 1.0, 0.0), Goal.position(List.of(EAST + 9, 1.0), 0.3));
    }

    @Test
    void theRobotIsPosedAlongItsPlanAndNamesStayText() throws Exception {
        Trajectory plan =
                plan(CART, new double[] {EAST + 1, 1, 0}, new double[] {EAST + 5.5, 4, Math.PI / 2}, new double[] {
                    EAST + 9, 1, 0
                });
        Viewer viewer = Viewer.of(MARKUP, CART, yard())
                .withResult(PlanResult.solved(ORIGIN, STATS, plan, 2, false))
                .withNote(MARKUP);
        Browser page = Browser.open(folder, viewer, "#t=0.5");

        Point start = page.middleOf(START);
        Point robot = page.middleOf(ROBOT);
        double metre = (page.middleOf(GOAL).x - start.x) / 8.0;
        assertThat((robot.x - start.x) / metre).isCloseTo(2.25, within(0.1));
        assertThat((start.y - robot.y) / metre).isCloseTo(1.5, within(0.1));
        assertThat(page.pixels(rgb -> rgb == ROBOT))
                .as("a box turned by 45 degrees to the left")
                .contains(new Point(robot.x + (int) (0.45 * metre), robot.y - (int) (0.45 * metre)));
        assertThat(page.scene().getRGB(start.x + (int) (6.5 * metre), start.y + 9) & 0xff)
                .as("the obstacle is lighter than the floor")
                .isGreaterThan(40 + (page.scene().getRGB(start.x + (int) (4.5 * metre), start.y + 9) & 0xff));
        assertThat(page.body())
                .doesNotContain("<img")
                .contains("id=\"title\">" + AS_TEXT, "id=\"note\">" + AS_TEXT, ">" + AS_TEXT + "</span><output")
                .contains(
                        ">solved<",
                        "guided on cpu",
                        "4,321",
                        "0.50 / 2.00 s",
                        ">5000003.25</output>",
                        ">1.25</output>");
        assertThat(page.body().split("<figure", -1)).hasSize(1 + 4);
    }

    @Test
    void aFailedSearchShowsItsTreeBeforeAWallOfPoints() throws Exception {
        Random random = new Random(1);
        double[] wall = IntStream.range(0, 3 * 20_000)
                .mapToDouble(i -> i % 3 == 0 ? 7 : 10 * random.nextDouble())
                .toArray();
        World world = World.between(List.of(0.0, 0.0, 0.0), List.of(10.0, 10.0, 10.0))
                .cloud(wall, 0.1)
                .build();
        List<Double> start = List.of(1.0, 2.0, 5.0);
        List<TreeEdge> tree = IntStream.range(0, 200)
                .mapToObj(
                        i -> new TreeEdge(start, random.doubles(3, 0, 6).boxed().toList(), i))
                .toList();
        Viewer viewer = Viewer.of("wall", POINT, Problem.of(world, start, Goal.position(List.of(9.5, 0.5, 5.0), 0.4)))
                .withResult(PlanResult.unsolved(ORIGIN, STATS, Status.TIMEOUT).withTree(tree));
        Browser page = Browser.open(folder, viewer, "");

        assertThat(page.body()).contains("no plan in time", "20,000", "iteration 199", ">nearest<", "<table");
        assertThat(page.pixels(rgb -> blue(rgb) > 200 && blue(rgb) > red(rgb) + 90))
                .as("the tree")
                .hasSizeGreaterThan(1000);
        assertThat(page.pixels(rgb -> blue(rgb) > 110 && blue(rgb) > red(rgb) + 30 && blue(rgb) < red(rgb) + 80))
                .as("the cloud")
                .hasSizeGreaterThan(10_000);
    }

    private static int red(int rgb) {
        return rgb >> 16;
    }

    private static int blue(int rgb) {
        return rgb & 0xff;
    }

    @Test
    void aModelWithoutAWorkspaceIsDrawnInItsStateWithNoLineAcrossAWrap() throws Exception {
        Problem problem = Problem.of(World.none(), List.of(2.0, 0.0), Goal.state(List.of(-2.0, 0.0), 0.1));
        Trajectory plan =
                plan(PENDULUM, new double[] {2, 0}, new double[] {3, 4}, new double[] {-3, 4}, new double[] {-2, 0});
        Browser page =
                Browser.open(folder, Viewer.of("swing", PENDULUM, problem).withPlan(plan), "#t=3");

        int middle = page.scene().getWidth() / 2;
        assertThat(page.body()).contains("no workspace");
        assertThat(page.pixels(rgb -> rgb == PLAN))
                .anyMatch(pixel -> pixel.x < middle)
                .anyMatch(pixel -> pixel.x > middle)
                .noneMatch(pixel -> Math.abs(pixel.x - middle) < 80);
    }

    @Test
    void rangesAlternativesAndWaypointsAreDrawnWhereTheyLie() throws Exception {
        GoalSet goals = GoalSet.of(Goal.position(List.of(EAST + 9, 1.0), 0.3))
                .or(GoalSet.within(
                        Map.of("x", new Range(EAST + 2, EAST + 6), "y", new Range(3, Double.POSITIVE_INFINITY)), 0.01));
        Problem problem = yard().withGoal(goals).withWaypoints(List.of(new double[] {EAST + 5, 1}), 0.4);
        Browser page = Browser.open(folder, Viewer.of("yard", CART, problem), "");

        Point start = page.middleOf(START);
        double metre = (page.middleOf(WAYPOINT).x - start.x) / 4.0;
        BiPredicate<Double, Double> isGoal = (east, north) -> {
            int rgb = page.scene().getRGB(start.x + (int) ((east - 1) * metre), start.y - (int) ((north - 1) * metre));
            return red(rgb & 0xffffff) > blue(rgb) + 10;
        };
        assertThat(List.of(isGoal.test(2.2, 3.2), isGoal.test(5.8, 4.8), isGoal.test(9.2, 0.9)))
                .containsOnly(true);
        assertThat(List.of(isGoal.test(1.8, 3.2), isGoal.test(2.2, 2.8), isGoal.test(6.2, 4.8)))
                .containsOnly(false);
        assertThat(page.body())
                .contains(">goal 1<", ">goal 2<", ">waypoint 1<", ">5000009 or 5000002 to 5000006<", ">1 or ≥ 3<");
    }

    @Test
    void polygonsTurnedBoxesAndMapsAreDrawnInTheirTrueShapes() throws Exception {
        World world = World.between(List.of(EAST, 0.0), List.of(EAST + 10, 5.0))
                .map(OccupancyMap.of(3, 1, 1, new double[] {EAST + 7, 3}, new byte[] {100, -1, 0}, 100))
                .polygon(List.of(
                        new double[] {EAST, 2}, new double[] {EAST + 3, 2}, new double[] {EAST + 1, 3}, new double[] {
                            EAST, 5
                        }))
                .box(Pose.at(EAST + 5, 2.5).withHeading(Math.PI / 4), 3, 0.8)
                .build();
        Browser page =
                Browser.open(folder, Viewer.of("yard", CART, Problem.of(world, yard().start(), yard().goal())), "");

        Point start = page.middleOf(START);
        double metre = (page.middleOf(GOAL).x - start.x) / 8.0;
        ToIntBiFunction<Double, Double> shade = (east, north) ->
                blue(page.scene().getRGB(start.x + (int) ((east - 1) * metre), start.y - (int) ((north - 1) * metre)));
        int floor = shade.applyAsInt(3.3, 0.5);
        assertThat(List.of(shade.applyAsInt(0.5, 2.5), shade.applyAsInt(5.7, 3.2)))
                .allMatch(blue -> blue > floor + 40);
        assertThat(List.of(shade.applyAsInt(1.4, 3.3), shade.applyAsInt(4.3, 3.2), shade.applyAsInt(9.5, 3.5)))
                .as("the polygon's notch, beside the box, and a free cell")
                .containsOnly(floor);
        assertThat(shade.applyAsInt(8.5, 3.5)).isBetween(floor + 15, shade.applyAsInt(7.5, 3.5) - 60);
    }

    @Test
    void aHugeMeshIsThinnedAndASmallShapeBesideItIsNot() {
        int[] triangles = IntStream.range(0, 3 * 600_000).map(i -> i % 3).toArray();
        World world = World.between(List.of(0.0, 0.0, 0.0), List.of(1.0, 1.0, 1.0))
                .mesh(Mesh.of(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0}, triangles))
                .cylinder(Pose.at(0.5, 0.5, 0.5), 0.1, 0.1)
                .build();
        Projection projection = new Projection(Model.of(POINT), world, List.of(new double[3]));

        assertThat(new ObstacleData(world, projection).fields())
                .containsEntry("count", 600_001)
                .containsEntry("listed", 2)
                .containsEntry("shown", 300_001);
    }

    @Test
    void aStateWithNoBoundIsDrawnAsFarAsItGoes() throws Exception {
        Dynamics free = new Still(Space.of(angle("angle"), bounded("rate", Double.POSITIVE_INFINITY)), false);
        GoalSet goal = GoalSet.within(Map.of("angle", new Range(2.5, 4), "twice", Range.at(500)), 0.1);
        Viewer viewer = Viewer.of("swing", free, Problem.of(World.none(), List.of(0.0, 0.0), goal));
        Trajectory plan = plan(free, new double[] {0, 0}, new double[] {1, -100}, new double[] {2.6, 250});
        Browser page = Browser.open(folder, viewer.withPlan(plan), "#t=2");

        assertThat(page.middleOf(START).y - page.middleOf(ROBOT).y).isGreaterThan(150);
        assertThat(page.body()).contains(">twice</span><output class=\"\">500<").doesNotContain("NaN", "Infinity");
        assertThat(Browser.open(folder, viewer, "").body()).contains(">none<", ">2.5 to 4<", ">500<");
    }

    @Test
    void aGoalOnTermsIsStatedAndIsDrawnWhereAPlanEndsInIt() throws Exception {
        Problem problem = yard().withGoal(GoalSet.within(Map.of("twice", new Range(7, 9)), 0.1));
        double[] start = {EAST + 1, 1, 0};
        Browser page = Browser.open(
                folder,
                Viewer.of("yard", CART, problem).withPlan(plan(CART, start, new double[] {EAST + 7, 4, 0})),
                "#t=0.5");
        Point from = page.middleOf(START);
        Point to = page.middleOf(GOAL);
        assertThat((to.x - from.x) / (double) (from.y - to.y)).isCloseTo(2, within(0.1));
        assertThat(page.body()).contains("goal’s twice</dt><dd class=\"\">7 to 9<");
        String missed = new PageData(CART, problem, List.of(), null, plan(CART, start, start)).json();
        assertThat(missed).contains("\"goals\":[{\"boxes\":[],\"radius\"");
    }

    @Test
    void aProblemAloneShowsEvenAStartInsideAnObstacle() throws Exception {
        Browser page =
                Browser.open(folder, Viewer.of("yard", CART, yard().withStart(List.of(EAST + 7.5, 1.0, 0.0))), "");

        assertThat(page.middleOf(START).x).isLessThan(page.middleOf(GOAL).x);
        assertThat(page.body())
                .contains(">5000007.5</td>", "class=\"slider\" hidden", ">x − 5000000<")
                .doesNotContain(">5000008<")
                .doesNotContain("<figure");
    }

    @Test
    void thePageKeepsItsLibrariesLicencesAndLoadsNothing() {
        String html = Viewer.of("yard", CART, yard()).html();

        assertThat(html).contains("three.js authors", "Leon Sorokin", "default-src 'none'");
        assertThat(html).doesNotContainPattern("(src|href)=\"(?!data:)");
    }

    @Test
    void aCloudOfAMillionPointsTakesSixteenBytesAPoint() {
        World world = World.between(List.of(0.0, 0.0, 0.0), List.of(1.0, 1.0, 1.0))
                .cloud(new double[3_000_000], 0.01)
                .build();
        Problem problem = Problem.of(world, List.of(0.5, 0.5, 0.5), Goal.anywhere());

        assertThat(Viewer.of("cloud", POINT, problem).html().length()).isBetween(16_000_000, 17_500_000);
    }

    @Test
    void whatDoesNotFitTheModelIsRefused() {
        assertThatThrownBy(() -> Viewer.of("yard", POINT, yard()).html())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("2 dimensions");
        assertThatThrownBy(() -> Viewer.of("yard", CART, yard()).withPlan(plan(PENDULUM, new double[2])))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("its own model");
    }

    @Test
    void theReasonAndEachWarningAreShownOnceAsText() throws Exception {
        PlanResult result = PlanResult.unsolved(ORIGIN, STATS, Status.TIMEOUT)
                .withReason(MARKUP)
                .withWarnings(List.of("of both", MARKUP));
        Viewer viewer = Viewer.of("yard", CART, yard()).withWarnings(List.of("of the file", "of both"));

        assertThat(Browser.open(folder, viewer.withResult(result), "").body())
                .doesNotContain("<img")
                .contains(">no plan<")
                .contains("Reason: </b>" + AS_TEXT, "Warning: </b>" + AS_TEXT, "Warning: </b>of the file")
                .containsOnlyOnce("of both");
    }
}
