package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.Pose;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Node;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the {@code environment} of a problem file. */
public final class WorldReader {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final World.Builder world;
    private final List<String> axes;
    private final List<Double> min;
    private final List<Double> max;
    private final Extent listed;
    private final Warnings warnings = new Warnings();
    private final ShapeReader shapes;

    /** The maps are read first, since they may set the workspace. */
    private final Queue<OccupancyMap> maps = new ArrayDeque<>();

    private int skippedPoints;
    private int clouds;

    /** Reads the workspace, its obstacles, and the files that it names. */
    public WorldReader(Node environment) {
        Fields fields = environment.fields("min", "max", "obstacles", "obstacles_csv");
        readMaps(fields);
        min = corner(fields, "min", OccupancyMap::min, Math::min);
        max = corner(fields, "max", OccupancyMap::max, Math::max);
        world = Objects.requireNonNullElse(fields.optional("min"), environment).locating(() -> World.between(min, max));
        axes = AXES.subList(0, min.size());
        listed = new Extent(min, max);
        shapes = new ShapeReader(world, min, max, listed, warnings);
        addListed(fields);
        Node table = fields.optional("obstacles_csv");
        if (table != null) {
            addBoxes(table);
        }
    }

    /** Reads the {@code obstacles} among some fields as additions to a world. */
    public WorldReader(World base, Fields fields) {
        if (base.dimension() == 0) {
            throw fields.required("obstacles")
                    .error("the problem has no workspace to put obstacles in; leave them out");
        }
        readMaps(fields);
        min = base.min();
        max = base.max();
        world = base.toBuilder();
        axes = AXES.subList(0, min.size());
        listed = new Extent(min, max);
        shapes = new ShapeReader(world, min, max, listed, warnings);
        addListed(fields);
    }

    private void readMaps(Fields fields) {
        for (Node obstacle : fields.items("obstacles")) {
            if (typeOf(obstacle).equals("map")) {
                readMap(obstacle);
            }
        }
    }

    private void addListed(Fields fields) {
        for (Node obstacle : fields.items("obstacles")) {
            add(obstacle);
        }
        listed.warning("listed shape").ifPresent(warning -> warnings.at(fields.required("obstacles"), warning));
    }

    private void readMap(Node map) {
        if (maps.size() == World.MAX_MAPS) {
            throw map.error("the maps pass the limit of " + World.MAX_MAPS + "; merge them");
        }
        maps.add(MapReader.read(
                ShapeReader.mapFields(map).required("file").namedFile(Limits.DOCUMENT_BYTES), warnings::add));
    }

    private List<Double> corner(
            Fields fields, String key, Function<OccupancyMap, List<Double>> ofMap, BinaryOperator<Double> outer) {
        return maps.isEmpty() || fields.optional(key) != null
                ? fields.required(key).numbers()
                : maps.stream()
                        .map(ofMap)
                        .reduce((a, b) -> List.of(outer.apply(a.get(0), b.get(0)), outer.apply(a.get(1), b.get(1))))
                        .orElseThrow();
    }

    /** Returns the world. */
    public World world() {
        return world.build();
    }

    /** Returns how many points of the clouds were NaN or infinite. */
    public int skippedPoints() {
        return skippedPoints;
    }

    /** Returns a sentence for each thing in the files that looks like a mistake. */
    public List<String> warnings() {
        return warnings.list();
    }

    private void add(Node obstacle) {
        String place = ShapeReader.place(obstacle);
        world.source(index -> place);
        switch (typeOf(obstacle)) {
            case "box" -> addBox(obstacle);
            case "sphere" -> addSphere(obstacle);
            case "cylinder" -> {
                Fields fields = ShapeReader.turnable(obstacle, "type", "center", "radius", "height");
                shapes.addCylinder(obstacle, fields, center(fields.required("center")));
            }
            case "polygon" -> shapes.addPolygon(obstacle);
            case "mesh" -> shapes.addMesh(obstacle);
            case "map" -> shapes.addMap(obstacle, maps.remove());
            case "octomap" -> {
                countCloud(obstacle);
                shapes.addOctoMap(obstacle);
            }
            default -> addCloud(obstacle);
        }
    }

    private static String typeOf(Node obstacle) {
        return ShapeReader.turnable(
                        obstacle,
                        "type",
                        "center",
                        "size",
                        "radius",
                        "height",
                        "points",
                        "file",
                        "scale",
                        "z_range",
                        "unknown",
                        "apply_viewpoint")
                .required("type")
                .oneOf(
                        "type of obstacle",
                        List.of("box", "sphere", "cylinder", "polygon", "mesh", "map", "octomap", "point_cloud"));
    }

    private void countCloud(Node cloud) {
        if (++clouds > Limits.CLOUDS) {
            throw cloud.error("the clouds pass the limit of " + Limits.CLOUDS + " files; merge them");
        }
    }

    private void addBox(Node box) {
        Fields fields = ShapeReader.turnable(box, "type", "center", "size");
        List<Double> center = center(fields.required("center"));
        Node size = fields.required("size");
        size.numbers(axes);
        int dimension = axes.size();
        double[] corners = new double[2 * dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double half = size.items().get(axis).notNegative() / 2;
            corners[axis] = center.get(axis) - half;
            corners[dimension + axis] = center.get(axis) + half;
        }
        if (ShapeReader.TURNS.stream().anyMatch(fields.names()::contains)) {
            Pose pose = ShapeReader.pose(fields, center);
            shapes.reviewAngles(fields);
            double[] sides = Numbers.finite("size", size.numbers());
            box.locating(() -> world.box(pose, sides));
            listed.add(
                    Numbers.finite("center", center), 0, 0, Arrays.stream(sides).reduce(0, Math::hypot) / 2);
            return;
        }
        List<Double> both = Numbers.list(corners);
        box.locating(() -> world.box(both.subList(0, dimension), both.subList(dimension, 2 * dimension)));
        listed.add(corners, 0, dimension, 0);
    }

    private void addSphere(Node sphere) {
        Fields fields = sphere.fields("type", "center", "size", "radius");
        Node radius = fields.optional("radius");
        if (radius == null) {
            Node size = fields.required("size");
            if (size.shape() == Node.Shape.LIST && !repeatsOneNumber(size.numbers())) {
                throw size.expected("one number, the sphere's radius, or the same one for each axis");
            }
            radius = size.shape() == Node.Shape.LIST ? size.items().get(0) : size;
        } else if (fields.optional("size") != null) {
            throw radius.error("a sphere's 'size' is its radius too; keep one");
        }
        double[] center = Numbers.finite("center", center(fields.required("center")));
        world.sphere(center, radius.notNegative());
        listed.add(center, 0, 0, radius.notNegative());
    }

    /** Dynobench reads only the first of a sphere's sizes. Others that differ from it may mean an ellipsoid. */
    private static boolean repeatsOneNumber(List<Double> sizes) {
        return sizes.size() <= AXES.size() && Set.copyOf(sizes).size() == 1;
    }

    /** Dynobench lets a centre in the plane have a z. */
    private List<Double> center(Node center) {
        List<Double> numbers = center.numbers();
        return numbers.size() == 3 && numbers.get(2) == 0 ? numbers.subList(0, axes.size()) : center.numbers(axes);
    }

    private void addBoxes(Node name) {
        InputFile file = name.namedFile(Limits.DATA_BYTES);
        Extent extent = new Extent(min, max);
        try {
            if (ObstacleTables.readBoxes(file, world, axes.size(), extent, warnings) == 0) {
                warnings.about(name, "holds no obstacle");
            }
            extent.warning("box").ifPresent(warning -> warnings.about(name, warning));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private void addCloud(Node cloud) {
        Fields fields = cloud.fields("type", "file", "radius", "z_range", "apply_viewpoint");
        countCloud(cloud);
        double radius = fields.required("radius").notNegative();
        List<Double> heights = ShapeReader.heights(fields);
        Node name = fields.required("file");
        InputFile file = name.namedFile(Limits.DATA_BYTES);
        Points points;
        try {
            points = readCloud(file, fields, heights);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        if (points.skipped() > 0) {
            warnings.about(name, "skipped " + points.skipped() + " of its points for being NaN or infinite");
        }
        points.warning(new Extent(min, max), radius).ifPresent(warning -> warnings.about(name, warning));
        skippedPoints += points.skipped();
        cloud.locating(() -> points.addTo(world, radius));
    }

    /** The first word tells the formats apart, so a file's extension need not. */
    private Points readCloud(InputFile file, Fields cloud, @Nullable List<Double> heights) throws IOException {
        String extension = InputFile.extension(file.path());
        boolean ply;
        boolean pcd;
        try (Lines lines = new Lines(file)) {
            List<String> words = Headers.nextWords(lines);
            ply = words.indexOf("ply") == 0;
            pcd = !ply && (extension.equals("pcd") || PcdReader.recognises(words, lines));
        }
        Node viewpoint = cloud.optional("apply_viewpoint");
        if (viewpoint != null && viewpoint.truth() && !pcd) {
            throw viewpoint.error("only a PCD file has a viewpoint; leave 'apply_viewpoint' out");
        }
        Points points = new Points(file, axes.size(), heights, new Places(file, ply || pcd ? ", point " : ":"));
        try (Lines lines = new Lines(file)) {
            if (ply) {
                PlyReader reader = new PlyReader(file, lines);
                reader.read(points);
                if (reader.hasFaces()) {
                    warnings.about(
                            cloud.required("file"),
                            "is a mesh, and only its vertices are obstacles; give it the type mesh if its faces are too");
                }
            } else if (pcd) {
                PcdReader reader = new PcdReader(file, lines);
                if (viewpoint == null) {
                    reader.warnOfViewpoint(warnings);
                } else if (viewpoint.truth()) {
                    reader.applyViewpoint();
                }
                reader.read(points);
            } else if (extension.equals("ply")) {
                throw file.error("does not begin with 'ply'; check that it is the right file");
            } else {
                ObstacleTables.readPoints(file, points, axes.size(), warnings);
            }
        }
        return points;
    }
}
