package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.World;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the {@code environment} of a problem file. */
public final class WorldReader {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final World.Builder world;
    private final List<String> axes;
    private final List<String> warnings = new ArrayList<>();
    private int skippedPoints;
    private int clouds;

    /** Reads the workspace, its obstacles, and the files that it names. */
    public WorldReader(Node environment) {
        Fields fields = environment.fields("min", "max", "obstacles", "obstacles_csv");
        List<Double> min = fields.required("min").numbers();
        List<Double> max = fields.required("max").numbers();
        world = fields.required("min").locating(() -> World.between(min, max));
        axes = AXES.subList(0, min.size());
        for (Node obstacle : fields.items("obstacles")) {
            add(obstacle);
        }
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

    /** Returns a line for each thing in the files that did not become an obstacle. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void add(Node obstacle) {
        String place = obstacle.file().path().getFileName() + ":" + obstacle.line();
        world.source(index -> place);
        Node type = obstacle.fields("type", "center", "size", "radius", "file", "z_range")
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
        List<Double> low = new ArrayList<>();
        List<Double> high = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            double half = size.items().get(axis).notNegative() / 2;
            low.add(center.get(axis) - half);
            high.add(center.get(axis) + half);
        }
        box.locating(() -> world.box(low, high));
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
        world.sphere(center(fields.required("center")), radius.notNegative());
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
        try {
            if (ObstacleTables.readBoxes(file, world, axes.size()) == 0) {
                warn(file, "holds no obstacle");
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private void addCloud(Node cloud) {
        Fields fields = cloud.fields("type", "file", "radius", "z_range");
        if (++clouds > Limits.CLOUDS) {
            throw cloud.error("the clouds pass the limit of " + Limits.CLOUDS + " files; merge them");
        }
        double radius = fields.required("radius").notNegative();
        Node range = fields.optional("z_range");
        List<Double> heights = range == null ? null : range.numbers(List.of("low", "high"));
        if (range != null && heights != null && heights.get(0) > heights.get(1)) {
            throw range.error("'z_range' is empty; give the lower height first");
        }
        InputFile file = fields.required("file").namedFile(Limits.DATA_BYTES);
        Points points;
        try {
            points = readCloud(file, heights);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        if (points.skipped() > 0) {
            warn(file, "skipped " + points.skipped() + " of its points for being NaN or infinite");
        }
        if (points.size() == 0) {
            warn(file, "holds no obstacle");
        }
        skippedPoints += points.skipped();
        cloud.locating(() -> points.addTo(world, radius));
    }

    /** The first word tells the formats apart, so a file's extension need not. */
    private Points readCloud(InputFile file, @Nullable List<Double> heights) throws IOException {
        String extension = InputFile.extension(file.path());
        boolean ply;
        boolean pcd;
        try (Lines lines = new Lines(file)) {
            List<String> words = Headers.nextWords(lines);
            ply = words.indexOf("ply") == 0;
            pcd = !ply && (extension.equals("pcd") || PcdReader.recognises(words, lines));
        }
        Points points = new Points(file, axes.size(), heights, new Places(file, ply || pcd ? ", point " : ":"));
        try (Lines lines = new Lines(file)) {
            if (ply) {
                PlyReader reader = new PlyReader(file, lines);
                reader.read(points);
                if (reader.hasFaces()) {
                    warn(file, "is a mesh, and only its vertices are obstacles; sample its faces if they are large");
                }
            } else if (pcd) {
                new PcdReader(file, lines).read(points);
            } else if (extension.equals("ply")) {
                throw file.error("does not begin with 'ply'; check that it is the right file");
            } else {
                ObstacleTables.readPoints(file, points, axes.size());
            }
        }
        return points;
    }

    private void warn(InputFile file, String message) {
        warnings.add(Messages.printable(file.path() + ": " + message));
    }
}
