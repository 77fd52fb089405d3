package io.github.kinopax.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointCloudTest extends FileTestBase {
    static Set<String> formats() {
        return Clouds.all().keySet();
    }

    private ProblemFile among(String name, byte[] cloud) {
        write(name, cloud);
        return read(problemAmong(name));
    }

    private ProblemFile amongEdited(String name, String passage, String replacement) {
        String text = new String(Clouds.all().get(name), ISO_8859_1);
        assertThat(text).contains(passage);
        return among(name, text.replace(passage, replacement).getBytes(ISO_8859_1));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void readsThePointsAndCountsThoseThatAreNaN(String name) {
        ProblemFile file = among(name, Clouds.all().get(name));

        assertThat(obstacles(file))
                .isDeepEqualTo(new double[][] {{1.5, -2, 3, 1.5, -2, 3, 0.5}, {1.5, 0.25, 3, 1.5, 0.25, 3, 0.5}});
        assertThat(file.skippedPoints()).isEqualTo(1);
        assertThat(file.warnings())
                .filteredOn(warning -> !warning.contains("VIEWPOINT"))
                .singleElement()
                .asString()
                .contains(name + ".yaml:1: " + name + ": skipped 1 ");
    }

    @Test
    void readsACloudOfManyBuffers() {
        int count = 20_000;
        ByteBuffer data = ByteBuffer.allocate(13 * count).order(ByteOrder.LITTLE_ENDIAN);
        double[][] expected = new double[count][];
        for (int i = 0; i < count; i++) {
            data.putInt(-i).put((byte) i).putDouble(i / 8.0);
            expected[i] = new double[] {-i, i & 0xFF, i / 8.0, -i, i & 0xFF, i / 8.0, 0.5};
        }
        String header = "FIELDS x y z\nSIZE 4 1 8\nTYPE I U F\nPOINTS " + count + "\nDATA binary\n";
        ProblemFile file = among("scan.bin", Clouds.join(header, data.array()));

        assertThat(Arrays.deepEquals(obstacles(file), expected)).isTrue();
        assertThat(file.problem().world().describe(count - 1)).endsWith("(scan.bin, point 20000)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary.pcd", "compressed.pcd", "little.ply", "big.ply"})
    void refusesABinaryFileThatIsCutAnywhere(String name) {
        byte[] whole = Clouds.all().get(name);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThat(refusal(() -> among(name, cut))).startsWith(name);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ascii.pcd      | POINTS 3     | POINTS 4     | POINTS is not WIDTH times HEIGHT
            ascii.pcd      | 3            | 2            | a point follows the 2 that the header promises
            ascii.pcd      | 3            | 4            | ends before the last point
            ascii.pcd      | flags z      | flags depth  | gives a point no 'z'
            ascii.pcd      | HEIGHT       | HIEGHT       | :8: unknown PCD key 'hieght'; did you mean 'height'?
            ascii.pcd      | -2 0 0       | -2 0         | :12: the row has 5 values; give 6
            compressed.pcd | SIZE 2       | SIZE 4       | compressed data is damaged
            ascii.ply      | float x      | real x       | :8: 'real' is no PLY type
            ascii.ply      | vertex 3     | vertex -3    | :6: '-3' is no count
            counted.xyz    | -nan;inf;0   | # removed    | a count of 3 points, but has 2
            plain.xyz      | 0.25 3 0     | 0.25 3       | :3: the row has 5 values; give 6
            """)
    void namesTheFault(String name, String passage, String replacement, String message) {
        assertThat(refusal(() -> amongEdited(name, passage, replacement)))
                .startsWith(name)
                .contains(message);
    }

    @Test
    void warnsThatAMeshsFacesAreNoObstacles() {
        assertThat(amongEdited("little.ply", "face 0", "face 1").warnings())
                .anyMatch(line -> line.contains("is a mesh"));
    }

    @Test
    void aPlaneTakesAFlatScanButDoesNotGuessAtADeepOne() {
        var problem = edited("problem.yaml", ", z_range: [0, 1]", "");
        assertThat(refusal(() -> read(problem))).contains("differ in z", "z_range");

        write("cloud.xyz", "4 4\n4.5 4\n");
        assertThat(obstacles(read(problem))).isDeepEqualTo(StoredFormatTest.OBSTACLES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii.pcd", "binary.pcd", "compressed.pcd"})
    void readsPclsBoolsAndItsOldNameForFields(String name) {
        double[][] expected = obstacles(among(name, Clouds.all().get(name)));

        assertThat(obstacles(amongEdited(name, "F F I", "F F B"))).isDeepEqualTo(expected);
        assertThat(obstacles(amongEdited(name, "FIELDS", "COLUMNS"))).isDeepEqualTo(expected);
    }

    @Test
    void theOldestHeaderMeansFloats() {
        byte[] point = ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putFloat(1)
                .putFloat(2)
                .putFloat(3)
                .array();
        double[][] expected = {{1, 2, 3, 1, 2, 3, 0.5}};

        assertThat(obstacles(among("old.bin", Clouds.join("COLUMNS x y z\nPOINTS 1\nDATA binary\n", point))))
                .isDeepEqualTo(expected);
        assertThat(obstacles(among("table.txt", "Columns in metres\nx y z\n1 2 3\n".getBytes(ISO_8859_1))))
                .isDeepEqualTo(expected);
    }
}
