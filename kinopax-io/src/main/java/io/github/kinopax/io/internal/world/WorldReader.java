package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Node;
import java.io.IOException;
import java.util.List;
import java.util.Set;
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
    private int skippedPoints;
    private int clouds;

    /** Reads the workspace, its obstacles, and the files that it names. */
    public WorldReader(Node environment) {
        Fields fields = environment.fields("min", "max", "obstacles", "obstacles_csv");
        min = fields.required("min").numbers();
        max = fields.required("max").numbers();
        world = fields.required("min").locating(() -> World.between(min, max));
        axes = AXES.subList(0, min.size());
        listed = new Extent(min, max);
        for (Node obstacle : fields.items("obstacles")) {
            add(obstacle);
        }
        listed.warning("listed box and sphere")
                .ifPresent(warning -> warnings.at(fields.required("obstacles"), warning));
        Node table = fields.optional("obstacles_csv");
        if (table != null) {
            addBoxes(table);
        }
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
        String place = obstacle.file().path().getFileName() + ":" + obstacle.line();
        world.source(index -> place);
        Node type = obstacle.fields("type", "center", "size", "radius", "file", "z_range", "apply_viewpoint")
                .required("type");
        switch (type.oneOf("type of obstacle", List.of("box", "sphere", "point_cloud"))) {
            case "box" -> addBox(obstacle);
            case "sphere" -> addSphere(obstacle);
            default -> addCloud(obstacle);
        }
    }

    private void addBox(Node box) {
        Fields fields = box.fields("type", "center", "size");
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
        if (++clouds > Limits.CLOUDS) {
            throw cloud.error("the clouds pass the limit of " + Limits.CLOUDS + " files; merge them");
        }
        double radius = fields.required("radius").notNegative();
        Node range = fields.optional("z_range");
        List<Double> heights = range == null ? null : range.numbers(List.of("low", "high"));
        if (range != null && heights != null && heights.get(0) > heights.get(1)) {
            throw range.error("'z_range' is empty; give the lower height first");
        }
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
                            "is a mesh, and only its vertices are obstacles; sample its faces if they are large");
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
