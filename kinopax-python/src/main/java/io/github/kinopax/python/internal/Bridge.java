package io.github.kinopax.python.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.io.internal.AtomicFile;
import io.github.kinopax.io.internal.Documents;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.model.FileModel;
import io.github.kinopax.io.internal.world.WorldReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes Java's values of Python's: documents go through the readers of files, and an array crosses in one call. */
public final class Bridge {
    private Bridge() {}

    /**
     * A world as it was read.
     *
     * @param world the result
     * @param warnings what looks like a mistake in it
     */
    public record ReadWorld(World world, List<String> warnings) {}

    /** Reads the text of a model file. */
    public static Dynamics model(String name, String json) {
        return FileModel.read(InputFile.generated(Path.of(name), json));
    }

    /** Reads the text of an {@code environment}. The files that it names are found beside the path. */
    public static ReadWorld world(Path name, String json) {
        WorldReader reader = new WorldReader(document(name, json));
        return new ReadWorld(reader.world(), reader.warnings());
    }

    /** Reads an object with {@code obstacles} as additions to a world. */
    public static ReadWorld withObstacles(World base, Path name, String json) {
        WorldReader reader = new WorldReader(base, document(name, json).fields("obstacles"));
        return new ReadWorld(reader.world(), reader.warnings());
    }

    private static Node document(Path name, String json) {
        return Documents.read(InputFile.generated(name, json));
    }

    /** Adds boxes, each a row of two opposite corners. */
    public static World withBoxes(World base, double[] corners) {
        World.Builder world = base.toBuilder();
        List<double[]> points = rows(corners, base.dimension());
        for (int i = 0; i < points.size(); i += 2) {
            world.box(points.get(i), points.get(i + 1));
        }
        return world.build();
    }

    /** Returns the plan whose states and actions are given row by row. */
    public static Trajectory plan(Dynamics model, double dt, double[] states, double[] actions) {
        return new Trajectory(
                model.states(),
                model.controls(),
                dt,
                rows(states, model.states().size()),
                rows(actions, model.controls().size()));
    }

    private static List<double[]> rows(double[] values, int width) {
        List<double[]> rows = new ArrayList<>();
        for (int at = 0; at < values.length; at += width) {
            rows.add(Arrays.copyOfRange(values, at, at + width));
        }
        return rows;
    }

    /** Returns rows one after another. */
    public static double[] flat(List<double[]> rows) {
        return rows.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** Writes a file whole or not at all. */
    public static void write(Path path, String text) {
        AtomicFile.write(path, text);
    }
}
