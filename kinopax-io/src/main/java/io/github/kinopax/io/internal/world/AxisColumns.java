package io.github.kinopax.io.internal.world;

import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.table.Table;
import io.github.kinopax.io.internal.table.Table.Heading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a table holds the coordinates of a point, or of a box's two corners.
 *
 * @param indices the column of each coordinate, corner by corner
 * @param width how many columns there are
 * @param named whether a header names the columns
 * @param unused without a header, the columns that are empty in the first row and so must be in all
 */
record AxisColumns(int[] indices, int width, boolean named, List<Integer> unused) {
    /** Compiled only for files that have headings. */
    private static final class Words {
        static final String CORNER =
                "(?:min|max|minimum|maximum|lo|low|lower|hi|high|upper|from|to|start|end|corner|pos|position|point|coord|p|a|b|\\d){0,3}";
        static final Pattern AXIS = Pattern.compile(CORNER + "([xyz])" + CORNER + "(?:m|mm|cm|km)?");
        static final Pattern NOT_A_CORNER =
                Pattern.compile(".*(?:cent|size|width|height|depth|length|extent|radius).*|[cdsl][xyz]|[wh]");
        static final Pattern DECORATION = Pattern.compile("\\(.{0,20}\\)|\\[.{0,20}]|[^a-z0-9]");
    }

    private static final int LONGEST_NAME = 80;

    /** Goes by the last heading that names all coordinates. Without one, they come first and in order. */
    static AxisColumns of(InputFile file, List<Heading> headings, List<String> firstRow, int dimension, int corners) {
        for (int i = headings.size() - 1; i >= 0; i--) {
            List<String> names = headings.get(i).cells();
            // A comment may say more than the names, and then only their order counts.
            boolean prose = headings.get(i).comment() && names.size() != firstRow.size();
            int[] found = find(
                    prose ? names.stream().filter(name -> axisOf(name) >= 0).toList() : names, dimension, corners);
            if (found != null) {
                return prose
                        ? inOrder(found, firstRow, corners)
                        : new AxisColumns(found, names.size(), true, List.of());
            }
        }
        if (!headings.isEmpty()) {
            requireInOrder(file, headings.get(headings.size() - 1), dimension, corners);
        }
        int[] order = new int[dimension * corners];
        Arrays.setAll(order, i -> i);
        return inOrder(order, firstRow, corners);
    }

    /** Counts only the columns that are in use. More of them may follow a point, but not a box. */
    private static AxisColumns inOrder(int[] order, List<String> firstRow, int corners) {
        List<Integer> used = new ArrayList<>();
        List<Integer> unused = new ArrayList<>();
        for (int column = 0; column < firstRow.size(); column++) {
            (firstRow.get(column).isEmpty() ? unused : used).add(column);
        }
        if (used.size() < order.length || (corners == 2 && used.size() > order.length)) {
            return new AxisColumns(order, Arrays.stream(order).max().orElseThrow() + 1, false, List.of());
        }
        int[] indices = new int[order.length];
        Arrays.setAll(indices, i -> order[i] < used.size() ? used.get(order[i]) : order[i]);
        return new AxisColumns(
                indices, Math.max(firstRow.size(), Arrays.stream(indices).max().orElseThrow() + 1), false, unused);
    }

    /** Refuses a row whose cells may have slipped out of their columns. */
    void requireFits(Table row, String meaning) {
        boolean fits = row.width() == width;
        if (named && row.keepsEmptyCells() && row.width() < width) {
            fits = row.width() > Arrays.stream(indices).max().orElseThrow();
        }
        if (!fits) {
            throw row.wrongWidth(width, named ? "as the header has" : meaning);
        }
        for (int column : unused) {
            if (!row.cells().get(column).isEmpty()) {
                throw row.wrongCell(column, "a value in every row or in none: the first row has none");
            }
        }
    }

    private static int @Nullable [] find(List<String> names, int dimension, int corners) {
        int[] indices = new int[dimension * corners];
        int[] found = new int[3];
        for (int column = 0; column < names.size(); column++) {
            int axis = axisOf(names.get(column));
            if (axis >= 0 && axis < dimension && found[axis]++ < corners) {
                indices[(found[axis] - 1) * dimension + axis] = column;
            }
        }
        for (int axis = 0; axis < dimension; axis++) {
            if (found[axis] != corners) {
                return null;
            }
        }
        return indices;
    }

    /** A header that says the columns are something else must not be skipped like a title. */
    private static void requireInOrder(InputFile file, Heading heading, int dimension, int corners) {
        List<String> names =
                heading.cells().stream().filter(name -> !name.isEmpty()).toList();
        boolean header = heading.comment() ? names.size() == dimension * corners : names.size() >= dimension * corners;
        for (int column = 0; header && column < dimension * corners; column++) {
            String name = names.get(column);
            int axis = axisOf(name);
            if ((axis >= 0 && axis != column % dimension && !heading.comment())
                    || (corners == 2 && Words.NOT_A_CORNER.matcher(plain(name)).matches())) {
                String wanted = corners == 1
                        ? "x, y, z"
                        : dimension == 2
                                ? "two opposite corners: x1, y1, x2, y2"
                                : "two opposite corners: x1, y1, z1, x2, y2, z2";
                throw file.error(
                        heading.line(),
                        "the header calls column " + (column + 1) + " " + Messages.quote(name) + "; give " + wanted);
            }
        }
    }

    private static int axisOf(String name) {
        Matcher matcher = Words.AXIS.matcher(plain(name));
        return matcher.matches() ? matcher.group(1).charAt(0) - 'x' : -1;
    }

    private static String plain(String name) {
        String start = name.substring(0, Math.min(name.length(), LONGEST_NAME));
        return Words.DECORATION.matcher(start.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
