package io.github.kinopax.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Small meshes, images and OctoMaps, in each format. */
final class WorldSamples {
    /** The box from (0, 0, 0) to (1, 2, 3). */
    static final Shape BOX = new Shape(
            new int[][] {{0, 0, 0}, {1, 0, 0}, {1, 2, 0}, {0, 2, 0}, {0, 0, 3}, {1, 0, 3}, {1, 2, 3}, {0, 2, 3}},
            new int[][] {{3, 2, 1, 0}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}});

    /** An upright L of area 5, which a fan from its first corner would overfill. */
    static final Shape ELL = new Shape(
            new int[][] {{3, 0, 0}, {3, 0, 1}, {1, 0, 1}, {1, 0, 3}, {0, 0, 3}, {0, 0, 0}},
            new int[][] {{0, 1, 2, 3, 4, 5}});

    static final String Z_UP = "<up_axis>Z_UP</up_axis>";
    static final String INSTANCE = "<instance_geometry url='#g'/>";

    /** Two rows of three, from the top. */
    static final int[] GREYS = {0, 80, 128, 205, 255, 10};

    static final String MAP = """
            image: %s
            resolution: 0.5
            origin: [-1, 2, 0]
            negate: 0
            occupied_thresh: 0.65
            free_thresh: 0.196
            """;

    private WorldSamples() {}

    /** Returns the box, or the greys, in the format that a name tells. */
    static byte[] sample(String name) {
        return switch (name) {
            case "text.pgm" -> bytes("P2\n# a comment\n3 2\n255\n" + words(GREYS) + "\n");
            case "binary.pgm" -> bytes("P5\n3 2\n255\n" + greys(1));
            case "deep.pgm" -> bytes("P5 3 2 65535\n" + greys(2));
            case "grey.png", "grey.bmp" -> image(name, BufferedImage.TYPE_BYTE_GRAY);
            case "deep.png" -> image(name, BufferedImage.TYPE_USHORT_GRAY);
            case "colour.png", "colour.bmp" -> image(name, BufferedImage.TYPE_3BYTE_BGR);
            case "alpha.png" -> image(name, BufferedImage.TYPE_4BYTE_ABGR);
            case "palette.png", "palette.bmp" -> encode(name, palette(255));
            case "tree.bt" -> octoMap();
            default -> BOX.as(name);
        };
    }

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    private static String words(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(String::valueOf).collect(joining(" "));
    }

    private static String greys(int width) {
        return Arrays.stream(GREYS)
                .mapToObj(grey -> Character.toString(grey).repeat(width))
                .collect(joining());
    }

    private static byte[] image(String name, int type) {
        BufferedImage image = new BufferedImage(3, 2, type);
        int scale = type == BufferedImage.TYPE_USHORT_GRAY ? 257 : 1;
        for (int i = 0; i < GREYS.length; i++) {
            int grey = scale * GREYS[i];
            image.getRaster().setPixel(i % 3, i / 3, new int[] {grey, grey, grey, 255});
        }
        return encode(name, image);
    }

    /** Returns the greys as a palette, with an opacity for the first. */
    static BufferedImage palette(int alpha) {
        byte[] greys = bytes(greys(1));
        byte[] alphas = {(byte) alpha, -1, -1, -1, -1, -1};
        BufferedImage image = new BufferedImage(
                3, 2, BufferedImage.TYPE_BYTE_BINARY, new IndexColorModel(4, 6, greys, greys, greys, alphas));
        image.getRaster().setPixels(0, 0, 3, 2, IntStream.range(0, 6).toArray());
        return image;
    }

    static byte[] encode(String name, BufferedImage image) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            assertThat(ImageIO.write(image, name.substring(name.length() - 3), out))
                    .isTrue();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Of the cube from 0 to 2, all is free but its occupied eighth at the greatest x and z, and its unknown one at the greatest y. */
    private static byte[] octoMap() {
        // The root's last child holds the positive octant, and from there on the first child holds the origin.
        String tree = "\125\325" + "\127\125".repeat(14) + "\105\131";
        return bytes("# Octomap OcTree binary file\nid OcTree\nsize 128\nres 1\ndata\n" + tree);
    }

    static final class Shape {
        private final int[][] vertices;
        private final int[][] faces;

        Shape(int[][] vertices, int[][] faces) {
            this.vertices = vertices;
            this.faces = faces;
        }

        byte[] as(String name) {
            return switch (name) {
                case "text.stl" -> bytes(textStl());
                case "wide.stl" -> textStl().getBytes(UTF_16);
                case "binary.stl" -> binaryStl("");
                case "solid.stl" -> binaryStl("solid part" + " ".repeat(70));
                case "mesh.obj" -> bytes(obj());
                case "text.ply" ->
                    bytes(plyHeader("ascii")
                            + Arrays.stream(vertices).map(v -> words(v) + "\n").collect(joining())
                            + Arrays.stream(faces)
                                    .map(f -> f.length + " " + words(f) + "\n")
                                    .collect(joining()));
                case "little.ply" -> binaryPly("binary_little_endian", ByteOrder.LITTLE_ENDIAN);
                case "big.ply" -> binaryPly("binary_big_endian", ByteOrder.BIG_ENDIAN);
                case "polylist.dae", "polygons.dae", "triangles.dae", "trifans.dae" ->
                    bytes(collada(name.replace(".dae", ""), Z_UP, INSTANCE));
                case "doctype.dae" ->
                    bytes("<!DOCTYPE COLLADA [<!ENTITY a 'b'>]>" + collada("polylist", Z_UP, INSTANCE));
                default -> throw new IllegalArgumentException(name);
            };
        }

        private List<int[]> fans() {
            return Arrays.stream(faces)
                    .flatMap(f -> IntStream.range(2, f.length).mapToObj(k -> new int[] {f[0], f[k - 1], f[k]}))
                    .toList();
        }

        private String textStl() {
            StringBuilder text = new StringBuilder("solid part\n");
            for (int[] face : faces.length == 1 ? Arrays.asList(faces) : fans()) {
                text.append("facet normal 0 0 0\n outer loop\n");
                Arrays.stream(face)
                        .forEach(v -> text.append("  vertex ")
                                .append(words(vertices[v]))
                                .append('\n'));
                text.append(" endloop\nendfacet\n");
            }
            return text + "endsolid part\n";
        }

        private byte[] binaryStl(String title) {
            ByteBuffer out = ByteBuffer.allocate(84 + 50 * fans().size()).order(ByteOrder.LITTLE_ENDIAN);
            out.put(Arrays.copyOf(bytes(title), 80)).putInt(fans().size());
            for (int[] face : fans()) {
                out.put(new byte[12]);
                Arrays.stream(face).flatMap(v -> Arrays.stream(vertices[v])).forEach(out::putFloat);
                out.put(new byte[2]);
            }
            return out.array();
        }

        /** Corners count from the first vertex and from the last by turns. */
        private String obj() {
            StringBuilder text = new StringBuilder("# a comment\nmtllib none.mtl\nvn 0 0 1\n");
            Arrays.stream(vertices)
                    .forEach(v -> text.append("v ").append(words(v)).append('\n'));
            for (int[] face : faces) {
                text.append(Arrays.stream(face)
                        .mapToObj(v -> v % 2 == 0 ? (v + 1) + "//1" : String.valueOf(v - vertices.length))
                        .collect(joining(" ", "f ", "\n")));
            }
            return text.toString();
        }

        private String plyHeader(String format) {
            return """
                    ply
                    format %s 1.0
                    element vertex %s
                    property float x
                    property float y
                    property float z
                    element face %s
                    property list uchar int vertex_indices
                    end_header
                    """.formatted(format, vertices.length, faces.length);
        }

        private byte[] binaryPly(String format, ByteOrder order) {
            ByteBuffer out = ByteBuffer.allocate(1000).order(order).put(bytes(plyHeader(format)));
            Arrays.stream(vertices).flatMapToInt(Arrays::stream).forEach(out::putFloat);
            for (int[] face : faces) {
                out.put((byte) face.length);
                Arrays.stream(face).forEach(out::putInt);
            }
            return Arrays.copyOf(out.array(), out.position());
        }

        /** Each corner gives a normal before its vertex. */
        String collada(String kind, String asset, String node) {
            List<int[]> rings = kind.equals("triangles") ? fans() : Arrays.asList(faces);
            String sizes =
                    "<vcount>" + words(rings.stream().mapToInt(f -> f.length).toArray()) + "</vcount>";
            String lists = rings.stream()
                    .map(f -> Arrays.stream(f).mapToObj(v -> "0 " + v).collect(joining(" ")))
                    .collect(joining(List.of("polygons", "trifans").contains(kind) ? "</p><p>" : " "));
            return """
                    <COLLADA xmlns='http://www.collada.org/2005/11/COLLADASchema' version='1.4.1'>
                    <asset>%s</asset>
                    <library_geometries><geometry id='g'><mesh>
                    <source id='s'><float_array id='a'>%s</float_array>
                    <technique_common><accessor source='#a' count='%s' stride='3'/></technique_common></source>
                    <vertices id='v'><input semantic='POSITION' source='#s'/></vertices>
                    <%s count='%s'><input semantic='NORMAL' offset='0'/><input semantic='VERTEX' source='#v' offset='1'/>
                    %s<p>%s</p></%s>
                    </mesh></geometry></library_geometries>
                    <library_nodes><node id='raised'><translate>0 0 5</translate><instance_geometry url='#g'/></node></library_nodes>
                    <library_visual_scenes><visual_scene id='scene'><node id='top'>%s</node></visual_scene></library_visual_scenes>
                    <scene><instance_visual_scene url='#scene'/></scene>
                    </COLLADA>
                    """.formatted(
                            asset,
                            Arrays.stream(vertices).map(WorldSamples::words).collect(joining(" ")),
                            vertices.length,
                            kind,
                            rings.size(),
                            kind.equals("polylist") ? sizes : "",
                            lists,
                            kind,
                            node);
        }
    }
}
