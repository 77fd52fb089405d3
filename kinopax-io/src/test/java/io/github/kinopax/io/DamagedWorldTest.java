package io.github.kinopax.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.World;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes, maps and OctoMaps that are cut short, wrong or damaged at random. */
class DamagedWorldTest extends FileTestBase {
    private static final int ROUNDS = 80;
    private static final List<String> NUMBERS = List.of(
            "0", "-1", "0.5", "65536", "2147483647", "4294967296", "99999999999999999999", "1e308", "1e999", "nan", "");

    private static byte[] sample(String name) {
        return name.equals("map.yaml")
                ? WorldSamples.bytes(WorldSamples.MAP.formatted("good.pgm"))
                : WorldSamples.sample(name);
    }

    private void load(String name, byte[] bytes) {
        Path file = write(name, bytes);
        if (name.endsWith(".bt")) {
            assertThat(WorldFiles.addOctoMap(file, true, World.between(new double[3], new double[] {1, 1, 1}))
                            .build())
                    .isNotNull();
        } else if (name.endsWith(".yaml")) {
            write("good.pgm", sample("binary.pgm"));
            WorldFiles.readMap(file, warning -> {});
        } else if (name.matches(".*(pgm|png|bmp)")) {
            WorldFiles.readMap(write("of.yaml", WorldSamples.MAP.formatted(name)), warning -> {});
        } else {
            WorldFiles.readMesh(file);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            text.stl     | 14 | breaks off before 'endsolid'
            binary.stl   | 20 | ends before the last
            solid.stl    | 20 | ends before the last
            mesh.obj     | 10 | a face has 2 corners
            text.ply     | 10 | ends before the last
            little.ply   | 3  | ends before the last
            polylist.dae | 20 | is not whole XML
            text.pgm     | 4  | ends before the last pixel
            deep.pgm     | 1  | ends before the last pixel
            grey.png     | 26 | cut short
            colour.bmp   | 6  | cut short
            tree.bt      | 1  | ends before the last
            """)
    void aFileThatIsCutShortIsRefused(String name, int lost, String cause) {
        byte[] whole = sample(name);
        assertThat(refusal(() -> load(name, Arrays.copyOf(whole, whole.length - lost))))
                .startsWith(name)
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            map.yaml     | good.pgm      | lost.pgm             | lost.pgm: no such file
            map.yaml     | resolution    | scale                | the map has no 'resolution'
            map.yaml     | 0.65          | 65                   | a share from 0 to 1
            binary.pgm   | 3 2           | 60000 60000          | 60000 by 60000 cells; give from 1 to 65536 a side, and at most 134217728
            binary.pgm   | 3 2           | 11000 11000          | ends before the last pixel
            binary.pgm   | P5            | P7                   | is no PGM, PNG or BMP image
            text.ply     | face 6        | face 5000001         | past the limit of 5000000
            text.ply     | vertex 8      | vertex 2000000000    | past the limit of
            text.ply     | 4 3 2 1 0     | 4 3 2 1 0.5          | names a vertex that is not among the 8
            text.stl     | solid part    | version 1            | 'version' is no word of an STL file
            mesh.obj     | 1//1          | 9//1                 | names the vertex '9//1', and 8 come before it
            mesh.obj     | v 1 2 3       | v 1 2 nan            | 'nan' is no finite number
            polylist.dae | count='8'     | count='15000001'     | past the limit of 15000000
            polylist.dae | count='6'     | count='5000001'      | past the limit of 5000000
            polylist.dae | <p>0 3        | <p>3                 | which make no rows of 2
            polylist.dae | <p>0 3        | <p>0 2.5             | names a vertex that is not among the 8
            polylist.dae | url='#g'      | url='other.dae#g'    | export it as one file
            polylist.dae | id='top'>     | id='top'><instance_node url='#top'/> | holds itself
            tree.bt      | size 128      | size 100000001       | past the limit of 100000000
            tree.bt      | size 128      | size 129             | not the one of 129 nodes
            tree.bt      | size 128      | ""                   | the header has no 'size'
            tree.bt      | res 1         | res 0                | no 'res' above 0
            """)
    void aWrongFileIsRefusedWithItsNameAndTheCause(String name, String passage, String replacement, String cause) {
        String text = new String(sample(name), ISO_8859_1);
        assertThat(text).contains(passage);
        assertThat(refusal(() -> load(name, WorldSamples.bytes(text.replace(passage, replacement)))))
                .startsWith(name)
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"solid.stl, 80, past the limit of 5000000", "grey.png, 16, 65536 a side", "grey.bmp, 18, 65536 a side"})
    void aBinaryHeaderPastALimitIsRefused(String name, int at, String cause) {
        ByteBuffer bytes = ByteBuffer.wrap(sample(name));
        bytes.order(name.endsWith("png") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .putInt(at, 100_000_000);
        assertThat(refusal(() -> load(name, bytes.array()))).startsWith(name).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text.stl",
                "solid.stl",
                "mesh.obj",
                "text.ply",
                "little.ply",
                "polylist.dae",
                "trifans.dae",
                "doctype.dae",
                "map.yaml",
                "text.pgm",
                "deep.pgm",
                "alpha.png",
                "palette.png",
                "colour.bmp",
                "palette.bmp",
                "tree.bt"
            })
    void damageGivesAResultOrNamesTheFileAndPrintsNothing(String name) {
        byte[] whole = sample(name);
        Random random = new Random(name.hashCode());
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream standardError = System.err;
        int refused = 0;
        System.setErr(new PrintStream(printed, true, UTF_8));
        try {
            for (int round = 0; round < ROUNDS; round++) {
                try {
                    load(name, damaged(whole, random));
                } catch (InvalidInputException e) {
                    assertThat(e.getMessage()).contains(name).hasLineCount(1).doesNotContain("Exception", "heap");
                    refused++;
                }
            }
        } finally {
            System.setErr(standardError);
        }
        assertThat(printed.toString(UTF_8)).isEmpty();
        assertThat(refused).isGreaterThan(ROUNDS / 5);
    }

    @Test
    void aPngWithAnyByteChangedIsRefused() {
        for (int at = 0; at < sample("palette.png").length; at++) {
            byte[] bytes = sample("palette.png");
            bytes[at] ^= 1;
            assertThat(refusal(() -> load("a.png", bytes))).startsWith("a.png: ");
        }
    }

    private static byte[] damaged(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        int reach = random.nextBoolean() ? whole.length : Math.min(whole.length, 64);
        switch (random.nextInt(4)) {
            case 0 -> bytes = Arrays.copyOf(whole, random.nextInt(reach));
            case 1 -> ByteBuffer.wrap(bytes).putInt(random.nextInt(reach - 4), random.nextBoolean() ? -1 : 0x7FFFFF7F);
            case 2 -> {
                for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
                    bytes[random.nextInt(reach)] ^= (byte) (1 << random.nextInt(8));
                }
            }
            default -> {
                String text = new String(whole, ISO_8859_1);
                int at = random.nextInt(reach);
                bytes = WorldSamples.bytes(text.substring(0, at)
                        + text.substring(at).replaceFirst("[0-9]+", NUMBERS.get(random.nextInt(NUMBERS.size()))));
            }
        }
        return bytes;
    }
}
