package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.internal.Polygons;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.table.Table;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the vertices of a PLY file, or its faces too. */
final class PlyReader {
    private static final List<String> KEYS =
            List.of("format", "element", "property", "comment", "obj_info", "end_header");
    private static final List<String> FORMATS = List.of("ascii", "binary_little_endian", "binary_big_endian");

    /** One value of an element, or a list of values if it has a type for its length. */
    private record Property(
            String name, BinaryType type, @Nullable BinaryType lengthType) {
        boolean listsCorners() {
            return lengthType != null && name.startsWith("vertex_ind");
        }
    }

    private record Element(String name, long count, List<Property> properties) {}

    private final InputFile file;
    private final Lines lines;
    private final List<Element> elements = new ArrayList<>();
    private String format = "";

    /** The corners of the face that was last read. */
    private int[] ring = {};

    PlyReader(InputFile file, Lines lines) throws IOException {
        this.file = file;
        this.lines = lines;
        Headers.nextWords(lines);
        for (List<String> words = Headers.nextWords(lines);
                !words.equals(List.of("end_header"));
                words = Headers.nextWords(lines)) {
            if (words.isEmpty()) {
                throw lines.error("the header breaks off before end_header; copy or export it again");
            }
            declare(words);
        }
        if (!FORMATS.contains(format)) {
            throw lines.error(Names.unknown("PLY format", format, FORMATS));
        }
    }

    private void declare(List<String> words) {
        String key = words.get(0);
        if (key.equals("format") && words.size() > 1) {
            format = words.get(1);
        } else if (key.equals("element") && words.size() == 3) {
            long count = Headers.count(lines, words.get(2));
            count = words.get(1).equals("vertex") ? Headers.pointCount(lines, count) : count;
            elements.add(new Element(words.get(1), count, new ArrayList<>()));
        } else if (key.equals("property")
                && !elements.isEmpty()
                && words.size() == (words.indexOf("list") == 1 ? 5 : 3)) {
            int last = words.size() - 1;
            elements.get(elements.size() - 1)
                    .properties()
                    .add(new Property(
                            words.get(last), type(words.get(last - 1)), last == 4 ? type(words.get(2)) : null));
        } else if (!KEYS.contains(key)) {
            throw lines.error(Names.unknown("PLY key", key, KEYS));
        } else if (!key.equals("comment") && !key.equals("obj_info")) {
            throw lines.error("this '" + key + "' is incomplete or out of place; export it again");
        }
    }

    private BinaryType type(String name) {
        BinaryType type = BinaryType.named(name);
        if (type == null) {
            throw lines.error(Messages.quote(name) + " is no PLY type; give one such as float, double, int or uchar");
        }
        return type;
    }

    /** Returns whether the file is a mesh, of which the vertices are only a part. */
    boolean hasFaces() {
        return elements.stream().anyMatch(element -> element.name().equals("face") && element.count() > 0);
    }

    void read(Points points) throws IOException {
        read("vertex", (xyz, number) -> points.add(xyz[0], xyz[1], xyz[2], number), ring -> {});
    }

    void read(Triangles triangles) throws IOException {
        List<String> names = elements.stream().map(Element::name).toList();
        if (!hasFaces() || names.indexOf("face") < names.indexOf("vertex")) {
            throw file.error(
                    "has no faces after its vertices; export it as a mesh, or give its points as a point_cloud");
        }
        Triangles.requireCounts(file, 0, elements.get(names.indexOf("face")).count());
        read("face", (xyz, number) -> triangles.vertex(xyz[0], xyz[1], xyz[2]), triangles::face);
    }

    /** Reads up to the end of one kind of element. */
    private void read(String last, ObjIntConsumer<double[]> vertex, Consumer<int[]> face) throws IOException {
        int vertices = elements.stream().map(Element::name).toList().indexOf("vertex");
        if (vertices < 0) {
            throw lines.error("the header has no 'element vertex'; export the cloud with its points");
        }
        int[] axes = Headers.axes(
                lines,
                elements.get(vertices).properties().stream()
                        .map(property -> property.lengthType() == null ? property.name() : "")
                        .toList());
        int end = elements.stream().map(Element::name).toList().indexOf(last);
        double[] xyz = new double[3];
        ObjIntConsumer<double[]> take = (values, number) -> {
            Arrays.setAll(xyz, axis -> values[axes[axis]]);
            vertex.accept(xyz, number);
        };
        if (format.equals("ascii")) {
            Table table = new Table(file, lines);
            readUpTo(end, take, face, (element, values) -> readRow(table, element, values));
            if (end == elements.size() - 1 && table.next()) {
                throw lines.error("a " + (end == vertices ? "point" : last)
                        + " follows the last that the header promises; correct 'element " + last + "'");
            }
            table.requireOneDecimalMark();
            return;
        }
        ByteOrder order = format.equals("binary_big_endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        try (BinaryData data = new BinaryData(file, lines.number(), order)) {
            readUpTo(end, take, face, (element, values) -> readRecord(data, element, values));
        }
    }

    private interface ElementSource {
        /** Reads one instance of an element: the value of each property, or its length if it is a list. */
        void next(Element element, double[] values) throws IOException;
    }

    private void readUpTo(int end, ObjIntConsumer<double[]> vertex, Consumer<int[]> face, ElementSource source)
            throws IOException {
        for (int index = 0; index <= end; index++) {
            Element element = elements.get(index);
            double[] values = new double[element.properties().size()];
            if ((double) element.count() * values.length > (double) file.size()) {
                throw BinaryData.cutShort(file);
            }
            for (int i = 1; values.length > 0 && i <= element.count(); i++) {
                ring = new int[0];
                source.next(element, values);
                if (element.name().equals("vertex")) {
                    vertex.accept(values, i);
                } else if (element.name().equals("face")) {
                    face.accept(ring);
                }
            }
        }
    }

    private void readRow(Table table, Element element, double[] values) throws IOException {
        if (!table.next()) {
            throw BinaryData.cutShort(file);
        }
        long column = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = column < table.width() ? table.number((int) column) : 0;
            if (element.properties().get(i).listsCorners() && column + length(values[i]) < table.width()) {
                int first = (int) column + 1;
                ring = IntStream.range(0, (int) values[i])
                        .map(k -> Triangles.index(table.number(first + k)))
                        .toArray();
            }
            column += 1 + (element.properties().get(i).lengthType() == null ? 0 : length(values[i]));
        }
        if (column != table.width()) {
            throw table.wrongWidth((int) Math.min(column, Integer.MAX_VALUE), "as the header has");
        }
    }

    private void readRecord(BinaryData data, Element element, double[] values) throws IOException {
        for (int i = 0; i < values.length; i++) {
            Property property = element.properties().get(i);
            BinaryType lengthType = property.lengthType();
            values[i] = data.read(lengthType == null ? property.type() : lengthType);
            if (property.listsCorners() && length(values[i]) <= Polygons.MAX_CORNERS) {
                ring = new int[(int) values[i]];
                for (int k = 0; k < ring.length; k++) {
                    ring[k] = Triangles.index(data.read(property.type()));
                }
            } else if (lengthType != null) {
                data.skip(length(values[i]) * property.type().bytes);
            }
        }
    }

    private long length(double value) {
        if (value < 0 || value != (int) value) {
            throw file.error("a list in its data has an impossible length; copy or export it again");
        }
        return (long) value;
    }
}
