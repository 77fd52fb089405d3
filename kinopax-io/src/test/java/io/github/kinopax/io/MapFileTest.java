package io.github.kinopax.io;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.OccupancyMap;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapFileTest extends FileTestBase {
    private final List<String> warnings = new ArrayList<>();

    /** Draws a map from its top row down: # is occupied, . is free and ? is unknown. */
    private String drawn(String yaml) {
        OccupancyMap map = WorldFiles.readMap(write("map.yaml", yaml), warnings::add);
        assertThat(map.min()).containsExactly(-1.0, 2.0);
        assertThat(map.max()).containsExactly(0.5, 3.0);
        return IntStream.range(0, 6)
                .mapToObj(i -> switch (map.cell(i % 3, 1 - i / 3)) {
                    case FREE -> ".";
                    case OCCUPIED -> "#";
                    case UNKNOWN -> "?";
                })
                .collect(joining());
    }

    private String mapOf(String name, byte[] image) {
        write(name, image);
        return WorldSamples.MAP.formatted(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text.pgm",
                "binary.pgm",
                "deep.pgm",
                "grey.png",
                "deep.png",
                "colour.png",
                "alpha.png",
                "palette.png",
                "grey.bmp",
                "colour.bmp",
                "palette.bmp"
            })
    void everyFormatGivesTheSameCellsInEachMode(String name) {
        String yaml = mapOf(name, WorldSamples.sample(name));
        assertThat(drawn(yaml)).isEqualTo("##??.#");
        assertThat(drawn(yaml + "mode: trinary")).isEqualTo("##??.#");
        assertThat(drawn(yaml + "mode: scale")).isEqualTo("####.#");
        assertThat(drawn(yaml + "mode: raw")).isEqualTo(".#???.");
        assertThat(drawn(yaml.replace("0.196", "0.25"))).isEqualTo("##?..#");
        assertThat(drawn(yaml.replace("negate: 0", "negate: 1"))).isEqualTo(".??##.");
        assertThat(drawn(yaml.replace("negate: 0", "negate: true") + "mode: scale"))
                .isEqualTo(".####.");
        assertThat(warnings).isEmpty();
    }

    @Test
    void coloursAreMadeGreyAndWhatIsNotOpaqueIsUnknown() {
        BufferedImage image = new BufferedImage(3, 2, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(
                0, 0, 3, 2, new int[] {0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFFFFFF00, 0xFE000000, 0x00FFFFFF}, 0, 3);
        assertThat(drawn(mapOf("a.png", WorldSamples.encode("png", image)))).isEqualTo("#?#.??");
        assertThat(drawn(mapOf("b.png", WorldSamples.encode("png", WorldSamples.palette(128)))))
                .isEqualTo("?#??.#");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8, 16})
    void aTransparentGreyIsUnknownAtEveryDepth(int bits) throws IOException {
        ByteArrayOutputStream pixels = new ByteArrayOutputStream();
        try (OutputStream deflated = new DeflaterOutputStream(pixels)) {
            for (byte fill : new byte[] {0, -1}) {
                byte[] row = new byte[1 + (3 * bits + 7) / 8];
                Arrays.fill(row, 1, row.length, fill);
                deflated.write(row);
            }
        }
        ByteBuffer png = ByteBuffer.allocate(200).putLong(0x89504E470D0A1A0AL);
        chunk(
                png,
                "IHDR",
                ByteBuffer.allocate(13).putInt(3).putInt(2).put((byte) bits).array());
        chunk(
                png,
                "tRNS",
                ByteBuffer.allocate(2).putShort((short) ((1 << bits) - 1)).array());
        chunk(png, "IDAT", pixels.toByteArray());
        chunk(png, "IEND", new byte[0]);
        assertThat(drawn(mapOf("a.png", Arrays.copyOf(png.array(), png.position()))))
                .isEqualTo("###???");
    }

    private static void chunk(ByteBuffer png, String type, byte[] data) {
        CRC32 sum = new CRC32();
        sum.update(WorldSamples.bytes(type));
        sum.update(data);
        png.putInt(data.length).put(WorldSamples.bytes(type)).put(data).putInt((int) sum.getValue());
    }

    @Test
    void aCommentMayTouchAPgmsNumber() {
        assertThat(drawn(mapOf("a.pgm", WorldSamples.bytes("P2# grey\n3 2# size\n255\n0 0 205# top\n254 254 0#"))))
                .isEqualTo("##?..#");
    }

    @Test
    void aYawIsIgnoredWithAWarning() {
        String yaml = mapOf("a.pgm", WorldSamples.sample("text.pgm"));
        assertThat(drawn(yaml.replace("2, 0]", "2, 0.5]"))).isEqualTo("##??.#");
        assertThat(warnings).singleElement().asString().contains("map.yaml:3: the origin's yaw of 0.5 is ignored");
    }
}
