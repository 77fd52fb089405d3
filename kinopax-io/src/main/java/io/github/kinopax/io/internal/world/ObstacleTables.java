package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.table.Table;
import io.github.kinopax.io.internal.table.Table.Heading;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Reads tables of boxes, and XYZ files of points. */
final class ObstacleTables {
    /** The shortest row, {@code 0 0} and a line feed. A smaller file cannot pass the limit on obstacles. */
    private static final int FEWEST_ROW_BYTES = 4;

    private ObstacleTables() {}

    /** Adds a box for each row of two opposite corners, and returns how many. */
    static int readBoxes(InputFile file, World.Builder world, int dimension, Extent extent, Warnings warnings)
            throws IOException {
        requireFewRows(file);
        Places places = new Places(file, ":");
        world.source(places);
        try (Lines lines = new Lines(file)) {
            Table table = new Table(file, lines);
            List<Heading> headings = table.headings(2 * dimension);
            AxisColumns columns = AxisColumns.of(file, headings, table.cells(), dimension, 2);
            double[] corners = new double[2 * dimension];
            Totals totals = new Totals(table, columns.indices());
            while (table.next()) {
                if (totals.leavesOutRow()) {
                    continue;
                }
                columns.requireFits(table, "two opposite corners of a box in " + dimension + "D");
                Arrays.setAll(corners, i -> table.finite(columns.indices()[i]));
                if (places.size() == World.MAX_OBSTACLES) {
                    throw tooMany(file);
                }
                List<Double> both = Numbers.list(corners);
                world.box(both.subList(0, dimension), both.subList(dimension, 2 * dimension));
                places.add(table.line());
                extent.add(corners, 0, dimension, 0);
                totals.add(corners);
            }
            totals.warn(file, warnings);
            requireRows(file, places.size(), headings, columns);
        }
        return places.size();
    }

    /** Reads rows that begin with x, y and z. Colours or normals may follow, and in the plane z may be left out. */
    static void readPoints(InputFile file, Points points, int dimension, Warnings warnings) throws IOException {
        requireFewRows(file);
        try (Lines lines = new Lines(file)) {
            Table table = new Table(file, lines);
            List<Heading> headings = table.headings(3);
            boolean more = table.next();
            double promised = more && table.width() == 1 ? table.finite(0) : -1;
            more = promised < 0 ? more : table.next();
            int axes = dimension == 2 && table.width() == 2 ? 2 : 3;
            AxisColumns columns = AxisColumns.of(file, headings, table.cells(), axes, 1);
            int[] at = columns.indices();
            int rows = 0;
            double[] point = new double[3];
            Totals totals = new Totals(table, at);
            for (; more; more = table.next()) {
                if (totals.leavesOutRow()) {
                    continue;
                }
                columns.requireFits(table, "x, y and z first and as many in every row");
                for (int axis = 0; axis < axes; axis++) {
                    point[axis] = table.number(at[axis]);
                }
                points.add(point[0], point[1], point[2], table.line());
                totals.add(point);
                rows++;
            }
            totals.warn(file, warnings);
            if (promised >= 0 && promised != rows) {
                throw file.error("begins with a count of " + Numbers.show(promised) + " points, but has " + rows
                        + "; correct the count, or copy the file again");
            }
            requireRows(file, rows, headings, columns);
        }
    }

    /** A file of words alone is a wrong file, not an empty world. */
    private static void requireRows(InputFile file, int rows, List<Heading> headings, AxisColumns columns) {
        for (Heading heading : headings) {
            if (rows == 0 && !heading.comment() && (!columns.named() || heading.line() != lastLine(headings))) {
                throw file.error(heading.line(), "no row of numbers follows; check that it is the right file");
            }
        }
    }

    private static int lastLine(List<Heading> headings) {
        return headings.get(headings.size() - 1).line();
    }

    /** Counts the rows of a large file before any is kept, so that a refusal needs no memory. */
    private static void requireFewRows(InputFile file) throws IOException {
        if (file.size() <= (long) FEWEST_ROW_BYTES * World.MAX_OBSTACLES) {
            return;
        }
        try (Lines lines = new Lines(file)) {
            int rows = 0;
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (!line.isBlank() && !line.startsWith("#") && ++rows > World.MAX_OBSTACLES + 1) {
                    throw tooMany(file);
                }
            }
        }
    }

    static InvalidInputException tooMany(InputFile file) {
        return file.error("passes the limit of " + World.MAX_OBSTACLES + " obstacles; thin them out");
    }
}
