package io.github.kinopax.io.internal.world;

import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the meshes of a COLLADA file's scene, in metres and with z up. A transform is the three rows of an affine matrix. */
final class ColladaReader {
    private static final double[] IDENTITY = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0};
    private static final Set<String> FACES = Set.of("triangles", "polylist", "polygons", "trifans", "tristrips");

    private final Triangles triangles;
    private final Map<String, Xml> byId = new HashMap<>();
    private int visits;

    private ColladaReader(Triangles triangles) {
        this.triangles = triangles;
    }

    static void read(InputFile file, Triangles triangles) throws IOException {
        Xml root = Xml.read(file);
        if (!root.name().equals("COLLADA")) {
            throw root.error("is not <COLLADA>; check that it is the right file");
        }
        ColladaReader reader = new ColladaReader(triangles);
        reader.index(root);
        Optional<Xml> scene = root.find("scene")
                .flatMap(of -> of.find("instance_visual_scene"))
                .map(instance -> reader.target(instance, "url"))
                .or(() -> root.find("library_visual_scenes").flatMap(of -> of.find("visual_scene")));
        double[] toWorld = toWorld(root.find("asset"));
        if (scene.isPresent()) {
            reader.visit(scene.get(), toWorld, 0);
        } else {
            root.all("library_geometries")
                    .forEach(library -> library.all("geometry").forEach(geometry -> reader.add(geometry, toWorld)));
        }
    }

    private void index(Xml element) {
        // An id should be unique, but exporters give a scene, its node and its geometry the same one.
        byId.putIfAbsent(element.name() + "#" + element.attribute("id"), element);
        element.children().forEach(this::index);
    }

    private Xml target(Xml link, String attribute) {
        return target(link, attribute, link.name().replace("instance_", ""));
    }

    private Xml target(Xml link, String attribute, String kind) {
        Xml found = link.attribute(attribute).length() > 1 ? byId.get(kind + link.attribute(attribute)) : null;
        if (found == null) {
            throw link.error("names " + Messages.quote(link.attribute(attribute)) + ", which is no <" + kind
                    + "> of this file; export it as one file");
        }
        return found;
    }

    /** The standard's defaults are a metre, and y up. */
    private static double[] toWorld(Optional<Xml> asset) {
        double m = asset.flatMap(of -> of.find("unit"))
                .map(unit -> {
                    if (!(unit.number("meter", 1) > 0)) {
                        throw unit.error("is not above 0; correct its 'meter'");
                    }
                    return unit.number("meter", 1);
                })
                .orElse(1.0);
        Optional<Xml> up = asset.flatMap(of -> of.find("up_axis"));
        return switch (up.map(axis -> axis.text().toString().strip().toUpperCase(Locale.ROOT))
                .orElse("Y_UP")) {
            case "Z_UP" -> new double[] {m, 0, 0, 0, 0, m, 0, 0, 0, 0, m, 0};
            case "Y_UP" -> new double[] {m, 0, 0, 0, 0, 0, -m, 0, 0, m, 0, 0};
            case "X_UP" -> new double[] {0, -m, 0, 0, 0, 0, -m, 0, m, 0, 0, 0};
            default -> throw up.orElseThrow().error("is none of X_UP, Y_UP and Z_UP; correct it");
        };
    }

    private void visit(Xml node, double[] above, int depth) {
        visits += node.children().size();
        if (depth > Limits.XML_NESTING || visits > Limits.VALUES) {
            throw node.error("holds itself, or is used too often; export the scene with its instances applied");
        }
        double[] transform = above;
        for (Xml child : node.children()) {
            transform = times(transform, transform(child));
        }
        for (Xml child : node.children()) {
            switch (child.name()) {
                case "node" -> visit(child, transform, depth + 1);
                case "instance_node" -> visit(target(child, "url"), transform, depth + 1);
                case "instance_geometry" -> add(target(child, "url"), transform);
                case "instance_controller" ->
                    throw child.error("is a skinned or morphing mesh; export it with its pose applied");
                default -> {}
            }
        }
    }

    private static double[] transform(Xml element) {
        return switch (element.name()) {
            case "matrix" -> Arrays.copyOf(element.numbers(16), 12);
            case "translate" -> {
                double[] t = element.numbers(3);
                yield new double[] {1, 0, 0, t[0], 0, 1, 0, t[1], 0, 0, 1, t[2]};
            }
            case "scale" -> {
                double[] s = element.numbers(3);
                yield new double[] {s[0], 0, 0, 0, 0, s[1], 0, 0, 0, 0, s[2], 0};
            }
            case "rotate" -> rotation(element.numbers(4));
            case "lookat", "skew" ->
                throw element.error("is not supported; export the scene with its transforms as matrices");
            default -> IDENTITY;
        };
    }

    /** Rodrigues' formula, for an axis and then degrees. */
    private static double[] rotation(double[] r) {
        double length = Math.sqrt(r[0] * r[0] + r[1] * r[1] + r[2] * r[2]);
        double cos = StrictMath.cos(Math.toRadians(r[3]));
        double sin = StrictMath.sin(Math.toRadians(r[3]));
        double[] matrix = IDENTITY.clone();
        for (int row = 0; row < 3 && length > 0; row++) {
            for (int column = 0; column < 3; column++) {
                double turn =
                        row == column ? cos : (column == (row + 1) % 3 ? -sin : sin) * r[3 - row - column] / length;
                matrix[4 * row + column] = turn + (1 - cos) * r[row] * r[column] / (length * length);
            }
        }
        return matrix;
    }

    private static double[] times(double[] a, double[] b) {
        double[] product = new double[12];
        Arrays.setAll(
                product,
                i -> a[i / 4 * 4] * b[i % 4]
                        + a[i / 4 * 4 + 1] * b[4 + i % 4]
                        + a[i / 4 * 4 + 2] * b[8 + i % 4]
                        + (i % 4 == 3 ? a[i] : 0));
        return product;
    }

    private void add(Xml geometry, double[] t) {
        Xml mesh = geometry.required("mesh");
        Xml source = target(input(mesh.required("vertices"), "POSITION"), "source", "source");
        Xml array = source.required("float_array");
        Xml accessor = source.required("technique_common").required("accessor");
        Triangles.requireCounts(source.file(), (long) accessor.number("count", 0), 0);
        double[] values = array.numbers();
        int stride = (int) accessor.number("stride", 1);
        int offset = (int) accessor.number("offset", 0);
        int count = (int) accessor.number("count", 0);
        if (stride < 3 || offset < 0 || offset + (long) stride * (count - 1) + 3 > values.length) {
            throw accessor.error("does not fit the " + values.length + " numbers of its array; export it again");
        }
        int first = triangles.vertexCount();
        for (int k = 0; k < count; k++) {
            double x = values[offset + k * stride];
            double y = values[offset + k * stride + 1];
            double z = values[offset + k * stride + 2];
            triangles.vertex(
                    t[0] * x + t[1] * y + t[2] * z + t[3],
                    t[4] * x + t[5] * y + t[6] * z + t[7],
                    t[8] * x + t[9] * y + t[10] * z + t[11]);
        }
        boolean mirrored = t[0] * (t[5] * t[10] - t[6] * t[9])
                        - t[1] * (t[4] * t[10] - t[6] * t[8])
                        + t[2] * (t[4] * t[9] - t[5] * t[8])
                < 0;
        Consumer<int[]> face = ring -> triangles.face(IntStream.range(0, ring.length)
                .map(k -> ring[mirrored ? ring.length - 1 - k : k])
                .map(vertex -> vertex < 0 ? vertex : first + vertex)
                .toArray());
        mesh.children().stream().filter(child -> FACES.contains(child.name())).forEach(faces -> addFaces(faces, face));
    }

    private static Xml input(Xml of, String semantic) {
        return of.all("input").stream()
                .filter(input -> input.attribute("semantic").equals(semantic))
                .findFirst()
                .orElseThrow(() -> of.error("has no input " + semantic + "; export it again"));
    }

    private static void addFaces(Xml faces, Consumer<int[]> face) {
        double promised = faces.number("count", 0);
        Triangles.requireCounts(faces.file(), 0, (long) promised);
        int own = (int) input(faces, "VERTEX").number("offset", 0);
        int stride = 1
                + faces.all("input").stream()
                        .mapToInt(input -> (int) input.number("offset", 0))
                        .max()
                        .orElseThrow();
        List<Xml> lists = new ArrayList<>(faces.all("p"));
        faces.all("ph").forEach(withHoles -> lists.add(withHoles.required("p")));
        int found = 0;
        for (Xml list : lists) {
            int[] corners = Arrays.stream(list.column(own, stride))
                    .mapToInt(Triangles::index)
                    .toArray();
            found += addList(faces, corners, face);
        }
        if (found < promised) {
            throw faces.error(
                    "holds " + found + " of the " + (long) promised + " faces that it promises; export it again");
        }
    }

    /** Returns how many faces, fans or strips one list of corners holds. */
    private static int addList(Xml faces, int[] c, Consumer<int[]> face) {
        switch (faces.name()) {
            case "polygons" -> face.accept(c);
            case "trifans" -> IntStream.range(2, c.length).forEach(k -> face.accept(new int[] {c[0], c[k - 1], c[k]}));
            case "tristrips" ->
                IntStream.range(2, c.length)
                        .forEach(k -> face.accept(new int[] {c[k - 2 + k % 2], c[k - 1 - k % 2], c[k]}));
            default -> {
                double[] sizes = faces.name().equals("polylist")
                        ? faces.required("vcount").numbers()
                        : DoubleStream.generate(() -> 3).limit(c.length / 3).toArray();
                if (Arrays.stream(sizes).sum() != c.length
                        || Arrays.stream(sizes).anyMatch(size -> size < 0 || size != Math.rint(size))) {
                    throw faces.error("has " + c.length + " corners, which do not make its faces; export it again");
                }
                for (int k = 0, at = 0; k < sizes.length; at += (int) sizes[k++]) {
                    face.accept(Arrays.copyOfRange(c, at, at + (int) sizes[k]));
                }
                return sizes.length;
            }
        }
        return 1;
    }
}
