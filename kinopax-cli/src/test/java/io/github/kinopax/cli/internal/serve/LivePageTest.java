package io.github.kinopax.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.service.PlanOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Leaves screenshots in {@code target/screenshots}. */
@Tag("slow")
@Timeout(180)
class LivePageTest {
    /** Ten metres wide, so a metre is a tenth of the scene, whose middle is at (105, 3). */
    private static final String YARD = """
            name: <b>yard</b>
            environment: {min: [100, 0], max: [110, 6], obstacles: [{type: box, center: [105, 0.5], size: [2, 1]}]}
            robots: [{type: puck.yaml, start: [0, 0, 101, 2], goal: {x: [108, 109], y: 2, vx: [-inf, 0.5]}, goal_tolerance: 0.1}]
            """;

    private static final String PUCK = """
            states: {vx: [-1, 1], vy: [-1, 1], x: position, y: position}
            controls: {ax: [-1, 1], ay: [-1, 1]}
            equations: {vx: ax, vy: ay, x: vx, y: vy}
            integration: {dt: 0.1}
            """;
    private static final String POINTS = "return [...(await import('data.js')).data.plan.points]";

    @TempDir
    static Path folder;

    private static Chromium browser;

    @BeforeAll
    static void start() throws Exception {
        browser = new Chromium(folder);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void thePlanFollowsTheGoalTheStartAndAnAddedObstacle() throws Exception {
        Files.writeString(folder.resolve("puck.yaml"), PUCK);
        try (Served served = new Served(folder, YARD, 2, 2, PlanOptions.defaults())) {
            browser.open(served.address);
            assertThat(text("title")).isEqualTo("<b>yard</b>");
            double metre = (browser.middleOf(".handle.goal")[0] - browser.middleOf(".handle.start")[0]) / 7.5;

            browser.drag(".handle.goal", -metre, -2 * metre, false);
            List<double[]> path = path();
            assertThat(path.get(path.size() - 1)[0]).isBetween(106.85, 108.15);
            assertThat(path.get(path.size() - 1)[1]).isCloseTo(4, within(0.15));

            browser.drag(".handle.start", 4 * metre, 1.5 * metre, false);
            assertThat(text("note")).startsWith("start (").contains("inside");
            assertThat(text("status")).isEmpty();
            browser.drag(".handle.start", -4 * metre, -3.5 * metre, false);
            assertThat(text("note")).isEmpty();
            assertThat(path().get(0)).containsExactly(new double[] {101, 4}, within(0.05));

            double[] blocked = path().get((path().size() - 1) / 2);
            browser.click("#add-obstacle", 1);
            assertThat(nearest(blocked[0], blocked[1])).isGreaterThan(0.49);
            browser.drag(".handle.added", 1.5 * metre, 0, false);
            assertThat(nearest(blocked[0] + 1.5, blocked[1])).isBetween(0.47, 1.0);
            browser.screenshot(Path.of("target/screenshots/live-2d.png"));

            browser.click(".handle.added", 2);
            assertThat(nearest(blocked[0], blocked[1])).isLessThan(0.01);
            assertThat(browser.evaluate("return document.querySelectorAll('.marker, .handle').length"))
                    .isEqualTo(4);
        }
    }

    @Test
    void inSpaceADragKeepsItsHeightUnlessShiftIsHeld() throws Exception {
        String goal = "return [...(await import('data.js')).data.goals[0].points]";
        try (Served served = new Served(folder, Served.WALL, 2, 2, PlanOptions.defaults())) {
            browser.open(served.address);
            double[] pixel = browser.middleOf(".handle.goal");

            browser.drag(".handle.goal", 10, -60, false);
            double[] level = browser.numbers(goal);
            assertThat(level[2]).isZero();
            assertThat(browser.middleOf(".handle.goal"))
                    .containsExactly(new double[] {pixel[0] + 10, pixel[1] - 60}, within(2.0));

            browser.drag(".handle.goal", 0, -60, true);
            double[] lifted = browser.numbers(goal);
            assertThat(lifted).startsWith(level[0], level[1]);
            assertThat(lifted[2]).isGreaterThan(0.15);
            assertThat(browser.numbers(POINTS + ".slice(-3)")).containsExactly(lifted, within(0.1001));
            browser.screenshot(Path.of("target/screenshots/live-3d.png"));
        }
    }

    private static String text(String id) throws InterruptedException {
        return (String) browser.evaluate("return document.getElementById('" + id + "').textContent");
    }

    /** Returns the positions, in the yard, of the plan that the page draws. */
    private static List<double[]> path() throws InterruptedException {
        double[] points = browser.numbers(POINTS);
        return IntStream.range(0, points.length / 3)
                .mapToObj(k -> new double[] {105 + 10 * points[3 * k], 3 + 10 * points[3 * k + 1]})
                .toList();
    }

    private static double nearest(double x, double y) throws InterruptedException {
        return path().stream()
                .mapToDouble(point -> Math.hypot(point[0] - x, point[1] - y))
                .min()
                .orElseThrow();
    }
}
