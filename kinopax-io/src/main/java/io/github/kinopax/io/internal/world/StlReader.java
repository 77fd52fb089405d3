package io.github.kinopax.io.internal.world;

import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an STL file, in text or binary. */
final class StlReader {
    private static final int HEADER_BYTES = 84;
    private static final int TRIANGLE_BYTES = 50;

    private StlReader() {}

    static void read(InputFile file, Triangles triangles) throws IOException {
        byte[] head;
        try (InputStream in = file.bytes()) {
            head = in.readNBytes(HEADER_BYTES);
        }
        long count = head.length < HEADER_BYTES
                ? -1
                : Integer.toUnsignedLong(
                        ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER_BYTES - Integer.BYTES));
        if (file.size() == HEADER_BYTES + TRIANGLE_BYTES * count || !isText(file)) {
            readBinary(file, count, triangles);
        } else {
            readText(file, triangles);
        }
    }

    /** A binary file may begin with "solid" too, but its count of triangles ends in a zero byte, which no text has. */
    private static boolean isText(InputFile file) throws IOException {
        try (Reader text = file.text()) {
            for (int i = 0; i < HEADER_BYTES + TRIANGLE_BYTES; i++) {
                if (text.read() == 0) {
                    return false;
                }
            }
            return true;
        }
    }

    private static void readBinary(InputFile file, long count, Triangles triangles) throws IOException {
        Triangles.requireCounts(file, 0, count);
        if (count < 0 || file.size() < HEADER_BYTES + TRIANGLE_BYTES * count) {
            throw BinaryData.cutShort(file);
        }
        if (file.size() >= HEADER_BYTES + TRIANGLE_BYTES * (count + 1)) {
            throw file.error("holds more than the " + count + " triangles that its header promises; export it again");
        }
        try (BinaryData data = new BinaryData(file, 0, ByteOrder.LITTLE_ENDIAN)) {
            data.skip(HEADER_BYTES);
            for (int i = 0; i < count; i++) {
                data.skip(3L * Float.BYTES);
                triangles.face(vertex(data, triangles), vertex(data, triangles), vertex(data, triangles));
                data.skip(Short.BYTES);
            }
        }
    }

    private static int vertex(BinaryData data, Triangles triangles) throws IOException {
        return triangles.vertex(
                data.read(BinaryType.FLOAT32), data.read(BinaryType.FLOAT32), data.read(BinaryType.FLOAT32));
    }

    private static void readText(InputFile file, Triangles triangles) throws IOException {
        try (Words words = new Words(file)) {
            int first = 0;
            boolean ended = false;
            while (words.next()) {
                ended = words.begins("endsolid") || words.begins("end");
                if (words.begins("vertex")) {
                    words.vertex(triangles);
                } else if (words.begins("endloop")) {
                    triangles.face(
                            IntStream.range(first, triangles.vertexCount()).toArray());
                    first = triangles.vertexCount();
                } else if (!ended
                        && Stream.of("solid", "facet", "outer", "endfacet", "color")
                                .noneMatch(words::begins)) {
                    throw words.error(
                            Messages.quote(words.get(0)) + " is no word of an STL file; copy or export it again");
                }
            }
            if (!ended || first < triangles.vertexCount()) {
                throw words.error("it breaks off before 'endsolid'; copy or export it again");
            }
        }
    }
}
