package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of a problem file's obstacles. */
class ShapeKeysTest extends FileTestBase {
    private static final String PLANE = "min: [-9, -9], max: [9, 9], ";
    private static final String SPACE = "min: [-9, -9, -9], max: [9, 9, 9], ";

    private ProblemFile among(String workspace, String obstacle) {
        write("a.stl", WorldSamples.sample("binary.stl"));
        write("a.bt", WorldSamples.sample("tree.bt"));
        write("a.pgm", WorldSamples.sample("binary.pgm"));
        write("a.yaml", WorldSamples.MAP.formatted("a.pgm"));
        return read(write(
                "p.yaml",
                "environment: {" + workspace + "obstacles: [{type: " + obstacle
                        + "}]}\nrobots: [{type: cart, start: [0, 2.5, 0, 0], goal: [0, 3, 0, 0]}]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | box, center: [1, 2], size: [10, 5], heading: 0.6435011087932844          | -4.5 -3 0 6.5 7 0
            3 | box, center: [1, 2, 3], size: [10, 5, 2], quaternion: [0, 0, 1, 3]       | -4.5 -3 2 6.5 7 4
            3 | box, center: [0, 0, 0], size: [2, 10, 5], euler: [0.6435011087932844, 0, 0] | -1 -5.5 -5 1 5.5 5
            3 | cylinder, center: [1, 2, 3], radius: 0.5, height: 4                      | 0.5 1.5 1 1.5 2.5 5
            3 | cylinder, center: [1, 2, 3], radius: 0.5, height: 4, quaternion: [0, 1, 0, 1] | -1 1.5 2.5 3 2.5 3.5
            2 | cylinder, center: [1, 2], radius: 0.5                                    | 0.5 1.5 -0.5 1.5 2.5 0.5
            2 | polygon, points: [[0, 0], [4, 0], [4, 3], [3, 1]]                        | 0 0 0 4 3 0
            3 | polygon, points: [[3, 1], [4, 3], [4, 0], [0, 0]], z_range: [1, 2]       | 0 0 1 4 3 2
            3 | mesh, file: a.stl                                                        | 0 0 0 1 2 3
            3 | mesh, file: a.stl, scale: 2, center: [1, 1, 1], quaternion: [0, 0, 1, 1] | -3 1 1 1 3 7
            3 | mesh, file: a.stl, scale: [2, 1, -1], heading: 1.5707963267948966        | -2 0 -3 0 2 0
            2 | map, file: a.yaml                                                        | -1 2 0 0.5 3 0
            3 | map, file: a.yaml, z_range: [0, 2]                                       | -1 2 0 0.5 3 2
            3 | octomap, file: a.bt                                                      | 1 0 1 2 1 2
            3 | octomap, file: a.bt, unknown: free, z_range: [0, 1.5]                    | 1 0 1 2 1 1.5
            3 | octomap, file: a.bt, unknown: obstacle                                   | 0 0 0 2 2 2
            2 | octomap, file: a.bt, unknown: obstacle, z_range: [0.1, 0.9]              | 0 1 0 1 2 0
            """)
    void anObstacleLiesWhereItsKeysSay(int dimension, String obstacle, String box) {
        ProblemFile file = among(dimension == 2 ? PLANE : SPACE, obstacle);
        double[] found = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            int k = axis;
            found[k] = Arrays.stream(obstacles(file))
                    .mapToDouble(row -> row[k] - row[6])
                    .min()
                    .orElseThrow();
            found[3 + k] = Arrays.stream(obstacles(file))
                    .mapToDouble(row -> row[3 + k] + row[6])
                    .max()
                    .orElseThrow();
        }
        assertThat(found)
                .containsExactly(
                        Arrays.stream(box.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-9));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void messagesCountTheEntriesOfTheFileAndNotTheirPieces() {
        World world = among(
                        SPACE,
                        String.join(
                                "},\n {type: ",
                                "polygon, points: [[0, 0], [4, 0], [4, 3], [3, 1]]",
                                "map, file: a.yaml",
                                "mesh, file: a.stl",
                                "octomap, file: a.bt, unknown: obstacle",
                                "sphere, center: [0, 0, 0], radius: 1"))
                .problem()
                .world();
        World grown = world.withMap(OccupancyMap.of(1, 1, 1, new double[2], new byte[1], 1)).toBuilder()
                .sphere(new double[3], 1)
                .build();
        assertThat(grown.obstacleCount()).isGreaterThan(18);
        assertThat(IntStream.range(0, grown.obstacleCount())
                        .mapToObj(grown::describe)
                        .distinct())
                .containsExactly(
                        "obstacle 1 (p.yaml:1)",
                        "obstacle 3 (p.yaml:3, a.stl)",
                        "obstacle 4 (p.yaml:4, a.bt)",
                        "obstacle 5 (p.yaml:5)",
                        "obstacle 6",
                        "obstacle 2 (p.yaml:2, a.yaml)");
    }

    @Test
    void anOutsizeMeshAndAnOctoMapThatAddsNothingAreWarnedOf() {
        String tiny = "min: [0, 0, 0], max: [0.01, 0.01, 0.01], ";
        assertThat(among(tiny, "mesh, file: a.stl").warnings())
                .singleElement()
                .asString()
                .contains("a.stl: is 3 long, and the workspace 0.01; give it a 'scale'");
        assertThat(among(tiny, "mesh, file: a.stl, scale: 1").warnings()).isEmpty();
        assertThat(among(PLANE, "octomap, file: a.bt, z_range: [5, 6]").warnings())
                .singleElement()
                .asString()
                .contains("a.bt: holds no occupied cube within its 'z_range'");
    }

    @Test
    void aMapIsTheDefaultWorkspace() {
        World world = among("", "map, file: a.yaml").problem().world();
        assertThat(List.of(world.min(), world.max())).containsExactly(List.of(-1.0, 2.0), List.of(0.5, 3.0));
        world = among("max: [4, 5], ", "map, file: a.yaml").problem().world();
        assertThat(List.of(world.min(), world.max())).containsExactly(List.of(-1.0, 2.0), List.of(4.0, 5.0));
    }

    @ParameterizedTest
    @CsvSource({"'', true", "', unknown: obstacle', true", "', unknown: free', false"})
    void aMapsUnknownCellsAreObstaclesUnlessFreed(String key, boolean blocked) {
        World world = among(PLANE, "map, file: a.yaml" + key).problem().world();
        // The front disc, of radius 0.25, lies 0.1 into the unknown cell at the lower left, and no other part is near.
        double[] state = {-2.15, 2.1, 0, 0};
        assertThat(KinoPax.checker(CART).build().clearance(world, state) <= 0).isEqualTo(blocked);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2 | polygon, points: [[0, 0], [2, 2], [2, 0], [0, 2]]             | crosses itself where its side from point 1 meets that from point 3
            2 | polygon, points: [[0, 0], [1, 1], [2, 2]]                     | has no area
            3 | polygon, points: [[0, 0], [1, 0], [2, 2]], z_range: [2, 1]    | 'z_range' is empty
            2 | box, center: [0, 0], size: [1, 1], heading: 1, euler: [0, 0, 1] | 'heading' turns it too
            2 | box, center: [0, 0], size: [1, 1], euler: [1, 0, 0]           | tilted out of a 2D workspace
            3 | box, center: [0, 0, 0], size: [1, 1, 1], quaternion: [0, 0, 0, 0] | a quaternion has no length
            3 | cylinder, center: [0, 0, 0], radius: 1                        | 'height'
            2 | mesh, file: a.stl                                             | a mesh needs a 3D workspace
            3 | mesh, file: b.stl                                             | b.stl: no such file
            2 | map, file: a.yaml, unknown: maybe                             | 'maybe'
            2 | octomap, file: a.bt                                           | give the OctoMap a 'z_range
            2 | cone                                                          | 'cone'
            """)
    void aMistakeIsNamedAtItsLine(int dimension, String obstacle, String cause) {
        assertThat(refusal(() -> among(dimension == 2 ? PLANE : SPACE, obstacle)))
                .startsWith("p.yaml:1:")
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh, file: a.stl, center: [20, 0, 0]                | a.stl: every triangle lies outside the workspace: they reach from (20, 0, 0) to (21, 2, 3)
            box, center: [0, 0, 0], size: [1, 1, 1], heading: 90 | angles are in radians
            """)
    void whatLooksLikeAMistakeGetsAWarning(String obstacle, String warning) {
        assertThat(among(SPACE, obstacle).warnings()).singleElement().asString().contains("p.yaml:1: ", warning);
    }
}
