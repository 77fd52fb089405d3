package io.github.kinopax.io.internal.world;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the Point Cloud Library's format. As in that library, VIEWPOINT moves the points only on request. */
final class PcdReader {
    private static final List<String> KEYS =
            List.of("version", "fields", "size", "type", "count", "width", "height", "viewpoint", "points", "data");

    private static final List<String> ENCODINGS = List.of("ascii", "binary", "binary_compressed");

    private static final String POSE = "give a position and a quaternion, such as 0 0 0 1 0 0 0";

    /** Three bytes of LZF stand for at most 264. */
    private static final int BEST_LZF_RATIO = 88;

    private static final int MOST_VALUES_OF_A_POINT = 65_536;

    private final InputFile file;
    private final Lines lines;
    private final Map<String, List<String>> header = new HashMap<>();
    private final int count;
    private final int[] axes;
    private final BinaryType[] types;

    /** Of each field within a point, with the point's size last: in values, and in bytes. */
    private final int[] valueOffsets;

    private final int[] byteOffsets;

    private final double[] xyz = new double[3];
    private int viewpointLine;
    private @Nullable Viewpoint applied;

    PcdReader(InputFile file, Lines lines) throws IOException {
        this.file = file;
        this.lines = lines;
        count = readHeader();
        List<String> fields = header.getOrDefault("fields", List.of());
        axes = Headers.axes(lines, fields);
        types = new BinaryType[fields.size()];
        valueOffsets = new int[fields.size() + 1];
        byteOffsets = new int[fields.size() + 1];
        // The oldest files declare no types, and PCL takes their values for floats.
        if (header.putIfAbsent("type", Collections.nCopies(fields.size(), "f")) == null) {
            header.putIfAbsent("size", Collections.nCopies(fields.size(), "4"));
        }
        header.putIfAbsent("count", Collections.nCopies(fields.size(), "1"));
        for (int field = 0; field < types.length; field++) {
            layOut(field);
        }
    }

    /** Returns whether a file begins like a PCD. A table's heading may begin with "columns" too, but no key follows. */
    static boolean recognises(List<String> firstWords, Lines rest) throws IOException {
        if (firstWords.indexOf("columns") == 0) {
            List<String> next = Headers.nextWords(rest);
            return !next.isEmpty() && KEYS.contains(next.get(0));
        }
        return firstWords.indexOf("version") == 0 || firstWords.indexOf("fields") == 0;
    }

    /** COLUMNS is the old name of FIELDS. */
    private static String key(String word) {
        return word.equals("columns") ? "fields" : word;
    }

    /** Returns the number of points. */
    private int readHeader() throws IOException {
        int points = -1;
        while (!header.containsKey("data")) {
            List<String> words = Headers.nextWords(lines);
            if (words.size() < 2) {
                throw lines.error("the header breaks off before DATA; copy or export the cloud again");
            }
            String key = key(words.get(0));
            if (!KEYS.contains(key)) {
                throw lines.error(Names.unknown("PCD key", key, KEYS));
            }
            if (header.put(key, words.subList(1, words.size())) != null) {
                throw lines.error("'" + key + "' is given twice; keep one");
            }
            viewpointLine = key.equals("viewpoint") ? lines.number() : viewpointLine;
            if (List.of("width", "height", "points").contains(key)) {
                int number = Headers.pointCount(lines, Headers.count(lines, words.get(1)));
                points = key.equals("points") ? number : points;
            }
        }
        long grid = size("width", points) * size("height", 1);
        if (grid < 0 || (points >= 0 && grid != points)) {
            throw lines.error("POINTS is not WIDTH times HEIGHT; correct the header");
        }
        return Headers.pointCount(lines, grid);
    }

    private long size(String key, long otherwise) {
        List<String> words = header.get(key);
        return words == null ? otherwise : Headers.count(lines, words.get(0));
    }

    private void layOut(int field) {
        String name = word("type", field) + word("size", field);
        // B is PCL's bool, of one byte.
        BinaryType type = name.equals("b1") ? BinaryType.UINT8 : BinaryType.named(name);
        if (type == null) {
            throw lines.error("field " + (field + 1)
                    + " is of no known TYPE and SIZE; give I or U with 1, 2, 4 or 8, F with 4 or 8, or B with 1");
        }
        long values = Headers.count(lines, word("count", field));
        boolean axis = field == axes[0] || field == axes[1] || field == axes[2];
        if ((axis && values != 1) || valueOffsets[field] + values > MOST_VALUES_OF_A_POINT) {
            throw lines.error("field " + (field + 1) + " has a COUNT of " + values
                    + "; give 1 for x, y and z, and at most " + MOST_VALUES_OF_A_POINT + " in all");
        }
        types[field] = type;
        valueOffsets[field + 1] = valueOffsets[field] + (int) values;
        byteOffsets[field + 1] = byteOffsets[field] + (int) values * type.bytes;
    }

    private String word(String key, int field) {
        List<String> words = header.getOrDefault(key, List.of());
        if (words.size() != types.length) {
            throw lines.error("the header has " + types.length + " fields but " + words.size() + " of '" + key
                    + "'; give one for each field");
        }
        return words.get(field);
    }

    /** Has the points moved by the header's VIEWPOINT, if there is one. */
    void applyViewpoint() {
        List<String> words = header.get("viewpoint");
        if (words != null) {
            applied = Viewpoint.parse(words);
            if (applied == null) {
                throw file.error(viewpointLine, "VIEWPOINT is no pose; " + POSE);
            }
        }
    }

    /** Some programs save points in the world's frame and others in the sensor's, and the file does not say which. */
    void warnOfViewpoint(Warnings warnings) {
        List<String> words = header.get("viewpoint");
        if (words == null) {
            return;
        }
        Viewpoint viewpoint = Viewpoint.parse(words);
        if (viewpoint == null) {
            warnings.at(file, viewpointLine, "VIEWPOINT is no pose, and is ignored; " + POSE);
        } else if (!viewpoint.isIdentity()) {
            warnings.at(
                    file,
                    viewpointLine,
                    "VIEWPOINT " + Messages.quote(String.join(" ", words))
                            + " is not applied; give the cloud 'apply_viewpoint: true' if its points are in the sensor's frame,"
                            + " or 'false' if they are in the world's");
        }
    }

    private void add(Points points, double x, double y, double z, int point) {
        xyz[0] = x;
        xyz[1] = y;
        xyz[2] = z;
        if (applied != null) {
            applied.apply(xyz);
        }
        points.add(xyz[0], xyz[1], xyz[2], point);
    }

    void read(Points points) throws IOException {
        String encoding = header.getOrDefault("data", ENCODINGS).get(0);
        if (!ENCODINGS.contains(encoding)) {
            throw lines.error(Names.unknown("kind of DATA", encoding, ENCODINGS));
        }
        if (encoding.equals("ascii")) {
            readText(points);
        } else if (count > 0) {
            try (BinaryData data = new BinaryData(file, lines.number(), ByteOrder.LITTLE_ENDIAN)) {
                if (encoding.equals("binary")) {
                    readBinary(data, points);
                } else {
                    readFieldByField(unpack(data), points);
                }
            }
        }
    }

    private void readText(Points points) throws IOException {
        Table table = new Table(file, lines);
        for (int point = 1; point <= count; point++) {
            if (!table.next()) {
                throw BinaryData.cutShort(file);
            }
            if (table.width() != valueOffsets[types.length]) {
                throw table.wrongWidth(valueOffsets[types.length], "as the header has");
            }
            add(
                    points,
                    table.number(valueOffsets[axes[0]]),
                    table.number(valueOffsets[axes[1]]),
                    table.number(valueOffsets[axes[2]]),
                    point);
        }
        if (table.next()) {
            throw lines.error("a point follows the " + count + " that the header promises; correct POINTS and WIDTH");
        }
    }

    private void readBinary(BinaryData data, Points points) throws IOException {
        if ((long) count * byteOffsets[types.length] > file.size()) {
            throw BinaryData.cutShort(file);
        }
        double[] values = new double[types.length];
        for (int point = 1; point <= count; point++) {
            for (int field = 0; field < types.length; field++) {
                if (valueOffsets[field + 1] - valueOffsets[field] == 1) {
                    values[field] = data.read(types[field]);
                } else {
                    data.skip(byteOffsets[field + 1] - byteOffsets[field]);
                }
            }
            add(points, values[axes[0]], values[axes[1]], values[axes[2]], point);
        }
    }

    private ByteBuffer unpack(BinaryData data) throws IOException {
        long packedSize = (long) data.read(BinaryType.UINT32);
        long size = (long) data.read(BinaryType.UINT32);
        String damaged = "its compressed data is damaged; copy or export it again";
        if (size != (long) count * byteOffsets[types.length] || size > BEST_LZF_RATIO * packedSize) {
            throw file.error(damaged);
        }
        if (size > Limits.DATA_BYTES) {
            throw file.error(
                    "unpacks past the limit of " + Limits.DATA_BYTES / Limits.MIB + " MiB; keep only x, y and z");
        }
        byte[] packed = data.block(packedSize);
        byte[] unpacked = new byte[(int) size];
        try {
            // The decoder without Unsafe, whose every access to a damaged file's bytes is checked.
            new VanillaChunkDecoder().decodeChunk(packed, 0, packed.length, unpacked, 0, unpacked.length);
        } catch (LZFException | IndexOutOfBoundsException e) {
            throw Messages.at(file.path().toString(), damaged, e);
        }
        return ByteBuffer.wrap(unpacked).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Compressed data lists all x, then all y, and so on. */
    private void readFieldByField(ByteBuffer data, Points points) {
        for (int point = 0; point < count; point++) {
            for (int axis = 0; axis < 3; axis++) {
                BinaryType type = types[axes[axis]];
                xyz[axis] = type.read(data, count * byteOffsets[axes[axis]] + point * type.bytes);
            }
            add(points, xyz[0], xyz[1], xyz[2], point + 1);
        }
    }
}
