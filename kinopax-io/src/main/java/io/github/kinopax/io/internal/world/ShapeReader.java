package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.Pose;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Naming;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Node;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the obstacles of a problem file that are turned, or are polygons, meshes or maps. */
final class ShapeReader {
    static final List<String> TURNS = List.of("heading", "quaternion", "euler");

    /** A mesh that is this many times as long as the workspace is likely to be in another unit. */
    private static final int OUTSIZE = 100;

    private final World.Builder world;
    private final List<Double> min;
    private final List<Double> max;
    private final Extent listed;
    private final Warnings warnings;

    ShapeReader(World.Builder world, List<Double> min, List<Double> max, Extent listed, Warnings warnings) {
        this.world = world;
        this.min = min;
        this.max = max;
        this.listed = listed;
        this.warnings = warnings;
    }

    /** Returns an obstacle's values, which may include a rotation. */
    static Fields turnable(Node obstacle, String... keys) {
        return new Fields(
                obstacle, "key", Stream.concat(Stream.of(keys), TURNS.stream()).toList());
    }

    /** Returns the file and the line of an obstacle, or nothing if it stands in no file. */
    static String place(Node obstacle) {
        return obstacle.file().isGenerated() ? "" : obstacle.file().path().getFileName() + ":" + obstacle.line();
    }

    private static String place(Node obstacle, Node file) {
        String place = place(obstacle);
        return (place.isEmpty() ? "" : place + ", ") + Path.of(file.text()).getFileName();
    }

    static Pose pose(Fields fields, List<Double> center) {
        Pose pose = Pose.at(Numbers.finite("center", center));
        List<String> given = TURNS.stream().filter(fields.names()::contains).toList();
        if (given.isEmpty()) {
            return pose;
        }
        Node turn = fields.required(given.get(given.size() - 1));
        if (given.size() > 1) {
            throw turn.error("'" + given.get(0) + "' turns it too; keep one");
        }
        if (given.contains("heading")) {
            return pose.withHeading(turn.number());
        }
        List<Double> n =
                turn.numbers(given.contains("euler") ? List.of("roll", "pitch", "yaw") : List.of("x", "y", "z", "w"));
        return turn.locating(() -> n.size() == 3
                ? pose.withEuler(n.get(0), n.get(1), n.get(2))
                : pose.withQuaternion(n.get(0), n.get(1), n.get(2), n.get(3)));
    }

    /** Returns the heights of a {@code z_range}, if there is one. */
    static @Nullable List<Double> heights(Fields fields) {
        Node range = fields.optional("z_range");
        List<Double> heights = range == null ? null : range.numbers(List.of("low", "high"));
        if (range != null && heights != null && heights.get(0) > heights.get(1)) {
            throw range.error("'z_range' is empty; give the lower height first");
        }
        return heights;
    }

    /** Warns of an angle that looks like degrees. */
    void reviewAngles(Fields fields) {
        Stream.concat(Stream.ofNullable(fields.optional("heading")), fields.items("euler").stream())
                .filter(angle -> Math.abs(angle.number()) > 2 * Math.PI + 0.01)
                .findFirst()
                .ifPresent(angle -> warnings.at(
                        angle,
                        "an obstacle is turned by " + angle.text() + ", but angles are in radians; for degrees give "
                                + Numbers.show(Math.toRadians(angle.number()))));
    }

    void addCylinder(Node cylinder, Fields fields, List<Double> center) {
        double radius = fields.required("radius").notNegative();
        double height = min.size() == 2 && fields.optional("height") == null
                ? 0
                : fields.required("height").notNegative();
        Pose pose = pose(fields, center);
        reviewAngles(fields);
        cylinder.locating(() -> world.cylinder(pose, radius, height));
        listed.add(Numbers.finite("center", center), 0, 0, Math.hypot(radius, height / 2));
    }

    void addPolygon(Node polygon) {
        Fields fields = polygon.fields("type", "points", "z_range");
        Node list = fields.required("points");
        List<double[]> points = list.items().stream()
                .map(point -> Numbers.finite("points", point.numbers(List.of("x", "y"))))
                .toList();
        List<Double> heights = heights(fields);
        list.locating(
                () -> heights == null ? world.polygon(points) : world.polygon(points, heights.get(0), heights.get(1)));
        double[] box = new double[6];
        for (int axis = 0; axis < min.size(); axis++) {
            int along = axis;
            DoubleSummaryStatistics range = (axis < 2
                            ? points.stream().map(point -> point[along])
                            : (heights == null ? List.of(min.get(2)) : heights).stream())
                    .mapToDouble(Double::doubleValue)
                    .summaryStatistics();
            box[axis] = range.getMin();
            box[3 + axis] = range.getMax();
        }
        listed.add(box, 0, 3, 0);
    }

    void addMesh(Node obstacle) {
        Fields fields = turnable(obstacle, "type", "file", "scale", "center");
        Node name = fields.required("file");
        Node center = fields.optional("center");
        Pose pose = pose(fields, center == null ? List.of(0.0, 0.0, 0.0) : center.numbers(List.of("x", "y", "z")));
        reviewAngles(fields);
        Node scale = fields.optional("scale");
        List<Double> by = scale == null
                ? List.of(1.0, 1.0, 1.0)
                : scale.shape() == Node.Shape.LIST
                        ? scale.numbers(List.of("x", "y", "z"))
                        : Collections.nCopies(3, scale.positive());
        InputFile file = name.namedFile(Limits.DATA_BYTES);
        Mesh read = MeshReader.read(file);
        Mesh mesh = obstacle.locating(
                () -> read.scaled(by.get(0), by.get(1), by.get(2)).placed(pose));
        String place = place(obstacle, name);
        obstacle.locating(() -> world.source(index -> place).mesh(mesh));
        warnIfOutside(name, "triangle", mesh.min(), mesh.max());
        double length = longestSide(mesh.min(), mesh.max());
        if (scale == null && length > OUTSIZE * longestSide(min, max)) {
            warnings.about(
                    name,
                    "is " + Numbers.show(length) + " long, and the workspace " + Numbers.show(longestSide(min, max))
                            + "; give it a 'scale', such as 0.001 for millimetres, or 1 if that is its size");
        }
    }

    private static double longestSide(List<Double> low, List<Double> high) {
        return IntStream.range(0, low.size())
                .mapToDouble(axis -> high.get(axis) - low.get(axis))
                .max()
                .orElseThrow();
    }

    private void warnIfOutside(Node name, String noun, List<Double> low, List<Double> high) {
        Extent extent = new Extent(min.subList(0, low.size()), max.subList(0, low.size()));
        extent.add(
                Stream.concat(low.stream(), high.stream())
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                0,
                low.size(),
                0);
        extent.warning(noun).ifPresent(warning -> warnings.about(name, warning));
    }

    static Fields mapFields(Node map) {
        return map.fields("type", "file", "z_range", "unknown");
    }

    private static boolean unknownIsFree(Fields fields, boolean otherwise) {
        Node unknown = fields.optional("unknown");
        return unknown == null
                ? otherwise
                : unknown.oneOf("kind of unknown space", List.of("free", "obstacle"))
                        .equals("free");
    }

    void addMap(Node obstacle, OccupancyMap read) {
        Fields fields = mapFields(obstacle);
        OccupancyMap map = read.withUnknownFree(unknownIsFree(fields, false));
        List<Double> heights = heights(fields);
        String place = place(obstacle, fields.required("file"));
        world.source(index -> place);
        obstacle.locating(() -> heights == null ? world.map(map) : world.map(map, heights.get(0), heights.get(1)));
        warnIfOutside(fields.required("file"), "cell", map.min(), map.max());
    }

    void addOctoMap(Node obstacle) {
        Fields fields = mapFields(obstacle);
        boolean free = unknownIsFree(fields, true);
        List<Double> heights = heights(fields);
        if (min.size() == 2 && heights == null) {
            throw obstacle.error(
                    "the workspace is 2D; give the OctoMap a 'z_range: [low, high]' of the heights that are in the robot's way");
        }
        Node name = fields.required("file");
        InputFile file = name.namedFile(Limits.DATA_BYTES);
        Extent extent = new Extent(min, max);
        world.source(new Naming.Whole(place(obstacle, name)));
        OctoMapReader.read(file, (low, high, known) -> {
            if ((known || !free) && (heights == null || (high[2] >= heights.get(0) && low[2] <= heights.get(1)))) {
                if (heights != null) {
                    low[2] = Math.max(low[2], heights.get(0));
                    high[2] = Math.min(high[2], heights.get(1));
                }
                name.locating(() -> world.box(Arrays.copyOf(low, min.size()), Arrays.copyOf(high, min.size())));
                if (known) {
                    extent.add(new double[] {low[0], low[1], low[2], high[0], high[1], high[2]}, 0, 3, 0);
                }
            }
        });
        if (free && extent.isEmpty()) {
            warnings.about(name, "holds no occupied cube" + (heights == null ? "" : " within its 'z_range'"));
        }
        extent.warning("occupied cube").ifPresent(warning -> warnings.about(name, warning));
    }
}
