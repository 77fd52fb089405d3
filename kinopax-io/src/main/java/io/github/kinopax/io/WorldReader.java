package io.github.kinopax.io;

import io.github.kinopax.api.World;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code environment} of a problem file. */
final class WorldReader {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final World.Builder world;
    private final List<String> axes;
    private int skippedPoints;

    WorldReader(Node environment) {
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

    World world() {
        return world.build();
    }

    int skippedPoints() {
        return skippedPoints;
    }

    /** Returns a number that is not negative. */
    static double length(Node node) {
        if (node.number() < 0) {
            throw node.expected("0 or more");
        }
        return node.number();
    }

    private void add(Node obstacle) {
        String place = obstacle.file().path().getFileName() + ":" + obstacle.line();
        world.source(index -> place);
        Node type = obstacle.fields("type", "center", "size", "radius", "file", "z_range")
                .required("type");
        switch (type.oneOf("type of obstacle", List.of("box", "sphere"))) {
            case "box" -> addBox(obstacle);
            default -> addSphere(obstacle);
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
            double half = length(size.items().get(axis)) / 2;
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
            if (size.shape() == Node.Shape.LIST && size.items().size() != 1) {
                throw size.expected("one number, the sphere's radius");
            }
            radius = size.shape() == Node.Shape.LIST ? size.items().get(0) : size;
        } else if (fields.optional("size") != null) {
            throw radius.error("a sphere's 'size' is its radius too; keep one");
        }
        world.sphere(center(fields.required("center")), length(radius));
    }

    /** Dynobench lets a centre in the plane have a z. */
    private List<Double> center(Node center) {
        List<Double> numbers = center.numbers();
        return numbers.size() == 3 && numbers.get(2) == 0 ? numbers.subList(0, axes.size()) : center.numbers(axes);
    }

    private void addBoxes(Node name) {
        InputFile file = name.namedFile(Limits.DATA_BYTES);
        String shown = String.valueOf(file.path().getFileName());
        world.source(index -> shown + ":" + (index + 1));
        try (Lines lines = new Lines(file)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (!line.isBlank()) {
                    List<Double> row = new ArrayList<>();
                    for (String cell : line.split(",", -1)) {
                        row.add(Double.parseDouble(cell));
                    }
                    world.box(row.subList(0, axes.size()), row.subList(axes.size(), row.size()));
                }
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
