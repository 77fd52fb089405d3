package io.github.kinopax.cli.internal;

import java.util.ArrayList;
import java.util.List;

/** Lines up cells in columns. */
final class Table {
    private static final String GAP = "  ";

    private Table() {}

    /** Prints rows flush left, each column as wide as its widest cell. */
    static void print(Terminal terminal, String indent, List<List<String>> rows) {
        List<Integer> widths = widths(rows);
        rows.forEach(row -> terminal.print(indent + line(row, widths, row.size())));
    }

    static List<Integer> widths(List<List<String>> rows) {
        List<Integer> widths = new ArrayList<>();
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                if (column == widths.size()) {
                    widths.add(0);
                }
                widths.set(column, Math.max(widths.get(column), row.get(column).length()));
            }
        }
        return widths;
    }

    /** Returns a row whose first cells, the names, are flush left, and whose others are flush right. */
    static String line(List<String> cells, List<Integer> widths, int names) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            String padding = " ".repeat(Math.max(0, widths.get(column) - cell.length()));
            line.append(column < names ? cell + padding : padding + cell).append(GAP);
        }
        return line.toString();
    }
}
