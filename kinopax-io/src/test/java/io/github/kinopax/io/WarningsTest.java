package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest extends FileTestBase {
    private static final String TWO_BOXES = "id,x1,y1,x2,y2,cost~a,1,0.5,2,1,10~b,3,2,4,6,20~";

    /** Reads a problem in a plane of 9 by 9, whose obstacles are on line 4. */
    private ProblemFile inPlane(String obstacles) {
        return read(write("p.yaml", """
                environment:
                  min: [0, 0]
                  max: [9, 9]
                  %s
                robots: [{type: cart, start: [0, 0, 0, 0], goal: [1, 1, 0, 0]}]
                """.formatted(obstacles)));
    }

    private ProblemFile amongBoxes(String table) {
        write("t.csv", table.replace('~', '\n'));
        return inPlane("obstacles_csv: t.csv");
    }

    private ProblemFile amongPoints(String name, String cloud, String keys) {
        write(name, cloud.replace('~', '\n'));
        return inPlane("obstacles: [{type: point_cloud, radius: 0.5, file: " + name + keys + "}]");
    }

    private ProblemFile seenFrom(String viewpoint, String keys) {
        return amongPoints("c.pcd", "FIELDS x y z~VIEWPOINT " + viewpoint + "~POINTS 1~DATA ascii~1 2 3", keys);
    }

    private List<String> warnings(ProblemFile file) {
        return file.warnings().stream()
                .map(warning -> warning.replace(folder + File.separator, ""))
                .toList();
    }

    @Test
    void obstaclesThatAllLieOutsideTheWorkspaceAreGivenWithTheirExtent() {
        String rest = " lies outside the workspace: they reach from (2000, -500) to (3000, 700),"
                + " and the workspace from (0, 0) to (9, 9); give both in the same unit and frame";

        assertThat(warnings(amongPoints("c.xyz", "2000 700~3000 -500", "")))
                .containsExactly("p.yaml:4: c.xyz: every point" + rest);
        assertThat(warnings(amongBoxes("3000,700,2500,600~2000,-500,2100,0")))
                .containsExactly("p.yaml:4: t.csv: every box" + rest);
        assertThat(warnings(inPlane("obstacles: [{type: box, center: [2500, 100], size: [1000, 1200]}]")))
                .containsExactly("p.yaml:4: every listed shape" + rest);
        assertThat(warnings(amongPoints("c.xyz", "2000 700 300~3000 500 900", ", z_range: [0, 1]")))
                .singleElement()
                .asString()
                .startsWith(
                        "p.yaml:4: c.xyz: every point lies outside the 'z_range': their heights reach from 300 to 900");
    }

    @Test
    void eachObstacleCountsAndNotTheBoxAroundThem() {
        assertThat(warnings(amongPoints("c.xyz", "-100 -100~100 100", ""))).hasSize(1);
        assertThat(warnings(amongPoints("c.xyz", "9.4 9.4", ""))).hasSize(1);
        assertThat(warnings(amongPoints("c.xyz", "9.4 9~100 100", ""))).isEmpty();
        assertThat(warnings(amongBoxes("-1,0,0,9"))).isEmpty();
        assertThat(warnings(amongBoxes("-100,4,100,5"))).isEmpty();
        assertThat(warnings(inPlane("obstacles: [{type: sphere, center: [20, 4], radius: 12}]")))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Total,4,2.5,6,7,30",
                "GRAND TOTAL:,4,2.51,6,7",
                "Summe;4;2,5;6;7;30",
                "Итого,4,2.5,6,7,30",
                "Total,,,,,30",
                "Total,,,,7",
                ",Sum,2.5,6,7,30",
                "Average,2,1.25,3,3.5,15"
            })
    void aRowOfTotalsIsLeftOut(String row) {
        ProblemFile file =
                amongBoxes(row.contains(";") ? TWO_BOXES.replace(',', ';').replace('.', ',') + row : TWO_BOXES + row);

        assertThat(obstacles(file)).isDeepEqualTo(new double[][] {{1, 0.5, 0, 2, 1, 0, 0}, {3, 2, 0, 4, 6, 0, 0}});
        assertThat(warnings(file))
                .singleElement()
                .asString()
                .startsWith("t.csv:4: the row '")
                .contains("is left out");
    }

    @Test
    void subtotalsShareOneWarning() {
        ProblemFile file = amongBoxes(TWO_BOXES
                + "Hall total,4,2.5,6,7~c,1,1,2,2~d,5,5,6,6~Subtotal,6,6,8,8~Mean,3,3,4,4~Total,10,8.5,14,15");

        assertThat(file.problem().world().obstacleCount()).isEqualTo(4);
        assertThat(file.problem().world().describe(2)).isEqualTo("obstacle 3 (t.csv:5)");
        assertThat(warnings(file))
                .singleElement()
                .asString()
                .startsWith("t.csv:4: the row 'Hall total', like 3 more below it,");
    }

    @Test
    void aTableOfPointsMayHaveTotalsToo() {
        ProblemFile file = amongPoints("c.xyz", "id,x,y,z~a,1,2,0~b,3,4,0~Total,4,6,0", "");

        assertThat(file.problem().world().obstacleCount()).isEqualTo(2);
        assertThat(warnings(file)).singleElement().asString().startsWith("c.xyz:4: the row 'Total' sums up");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Total,7,7,8,8           | 3 | t.csv:4: the row 'Total' does not sum up the rows above, and is kept
            c,4,2.5,6,7             | 3 | t.csv:4: the last row is the sum of those above, and is kept
            ,4,2.5,6,7              | 3 | t.csv:4: the last row is the sum of those above, and is kept
            c,4,2.5,6,7~d,1,1,2,2   | 4 |
            total station,7,7,8,8   | 3 |
            summit,4,2.51,6,7       | 3 |
            """)
    void aRowThatMayBeAnObstacleStays(String rows, int obstacles, String warning) {
        ProblemFile file = amongBoxes(TWO_BOXES + rows);

        assertThat(file.problem().world().obstacleCount()).isEqualTo(obstacles);
        assertThat(warnings(file)).hasSize(warning == null ? 0 : 1).allMatch(line -> line.startsWith(warning));
    }

    @ParameterizedTest
    @CsvSource({"4 0 0 1 0 0 0, not applied", "0 0 0 0 0 0 1, not applied", "0 0 0 0 0 0 0, no pose", "1 2 3, no pose"})
    void aViewpointMovesNoPointUnaskedButWarns(String viewpoint, String cause) {
        ProblemFile file = seenFrom(viewpoint, "");

        assertThat(obstacles(file)).isDeepEqualTo(new double[][] {{1, 2, 0, 1, 2, 0, 0.5}});
        assertThat(warnings(file))
                .singleElement()
                .asString()
                .startsWith("c.pcd:2: VIEWPOINT")
                .contains(cause);
        assertThat(obstacles(seenFrom(viewpoint, ", apply_viewpoint: false"))).isDeepEqualTo(obstacles(file));
        assertThat(warnings(seenFrom(viewpoint, ", apply_viewpoint: false"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 0 0 1 0 0 0", "0.0 -0 0e0 -1 0 0 0"})
    void theIdentityNeedsNoWarning(String viewpoint) {
        assertThat(warnings(seenFrom(viewpoint, ""))).isEmpty();
    }

    /** A quarter turn about z takes (1, 2, 3) to (-2, 1, 3), and a third about the diagonal to (3, 1, 2). */
    @ParameterizedTest
    @CsvSource({"6 4 -3 0.7071 0 0 0.7071, 4, 5", "2 6 -2 0.5 0.5 0.5 0.5, 5, 7"})
    void aViewpointTurnsThenMovesBeforeHeightsAreCut(String viewpoint, double x, double y) {
        ProblemFile file = seenFrom(viewpoint, ", apply_viewpoint: true, z_range: [-0.01, 0.01]");

        assertThat(obstacles(file)[0]).containsExactly(new double[] {x, y, 0, x, y, 0, 0.5}, within(1e-12));
        assertThat(warnings(file)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii.pcd", "binary.pcd", "compressed.pcd"})
    void aViewpointAppliesToEveryEncoding(String name) {
        write(name, Clouds.all().get(name));
        Path problem = write("p.yaml", text(problemAmong(name)).replace("file:", "apply_viewpoint: true, file:"));

        assertThat(obstacles(read(problem))[0]).containsExactly(10.5, 7, 12, 10.5, 7, 12, 0.5);
    }

    @Test
    void aViewpointThatCannotBeAppliedIsRefused() {
        assertThat(refusal(() -> seenFrom("1 2 3 0 0 0 0", ", apply_viewpoint: true")))
                .startsWith("c.pcd:2: VIEWPOINT is no pose");
        assertThat(refusal(() -> amongPoints("c.xyz", "1 2", ", apply_viewpoint: true")))
                .contains("only a PCD file has a viewpoint");
    }
}
