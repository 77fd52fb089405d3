package io.github.kinopax.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** The same three points, the second of them NaN, in every format and among other fields. */
final class Clouds {
    private static final float[][] POINTS = {{1.5f, -2, 3}, {Float.NaN, Float.NaN, Float.NaN}, {1.5f, 0.25f, 3}};

    private Clouds() {}

    static Map<String, byte[]> all() {
        String rows = "7 1.5 -2 0 0 3\n7 nan nan 0 0 nan\n7 1.5 0.25 0 0 3\n";
        return new TreeMap<>(Map.of(
                "ascii.pcd", ascii(pcdHeader("ascii") + rows),
                "binary.pcd", join(pcdHeader("binary"), records(ByteOrder.LITTLE_ENDIAN, false)),
                "compressed.pcd", join(pcdHeader("binary_compressed"), compressed()),
                "ascii.ply", ascii(plyHeader("ascii") + "2 5 6\n" + rows.replace("0 0 ", "1 0 ")),
                "little.ply", join(plyHeader("binary_little_endian"), records(ByteOrder.LITTLE_ENDIAN, true)),
                "big.ply",
                        join(plyHeader("binary_big_endian").replace("\n", "\r\n"), records(ByteOrder.BIG_ENDIAN, true)),
                "plain.xyz", ascii("1.5 -2 3 255 0 0\nNaN NaN NaN 0 0 0\n1.5 0.25 3 0 0 255\n"),
                "counted.xyz", ascii("3\n1,5;-2;3\n-nan;inf;0\n1,5;0,25;3\n"),
                "named.xyz", ascii("//id,Z,Y,X\n1,3,-2,1.5\n2,nan,0,0\n3,3,0.25,1.5\n")));
    }

    static String pcdHeader(String data) {
        return """
                # .PCD v0.7
                VERSION 0.7
                FIELDS label x y flags z
                SIZE 2 4 8 1 4
                TYPE U F F I F
                COUNT 1 1 1 2 1
                WIDTH 1
                HEIGHT 3
                VIEWPOINT 9 9 9 1 0 0 0
                POINTS 3
                DATA %s
                """.formatted(data);
    }

    static String plyHeader(String format) {
        return """
                ply
                format %s 1.0
                comment a camera comes first
                element camera 1
                property list uchar short lens
                element vertex 3
                property ushort label
                property float x
                property float64 y
                property list uchar char flags
                property float z
                element face 0
                property list uchar int vertex_indices
                end_header
                """.formatted(format);
    }

    private static byte[] records(ByteOrder order, boolean withCamera) {
        ByteBuffer data = ByteBuffer.allocate(100).order(order);
        if (withCamera) {
            data.put((byte) 2).putShort((short) 5).putShort((short) 6);
        }
        for (float[] point : POINTS) {
            data.putShort((short) 7).putFloat(point[0]).putDouble(point[1]);
            data.put((byte) 1).put((byte) 0).putFloat(point[2]);
        }
        return Arrays.copyOf(data.array(), data.position());
    }

    /** LZF worked out on paper: a byte below 32 opens that many literals plus one, and any other a back reference. */
    private static byte[] compressed() {
        byte[] lzf = HexFormat.of()
                .parseHex("010700" + "4001" // labels
                        + "070000c03f0000c07f" + "4007" // x
                        + "17" + "00000000000000c0" + "000000000000f87f" + "000000000000d03f" // y
                        + "0000" + "6000" // flags
                        + "07000040400000c07f" + "4007"); // z
        return ByteBuffer.allocate(8 + lzf.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(lzf.length)
                .putInt(60)
                .put(lzf)
                .array();
    }

    static byte[] join(String header, byte[] data) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ascii(header));
        file.writeBytes(data);
        return file.toByteArray();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }
}
