package io.github.kinopax.io.internal.world;

import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells a spreadsheet's rows of totals or averages from its obstacles. A row is left out only if both its label and its
 * numbers say so. Either alone may belong to a true obstacle, so such a row stays, with a warning.
 */
final class Totals {
    /** Compiled only for files that have words in their rows. */
    private static final class Words {
        static final Pattern LABEL = Pattern.compile("(?iu)(?<!\\p{L})(?:(?:grand |sub-?)?tota(?:l|ls|le|al|ux)"
                + "|sum|sums|summ?a|somme|somm?a|(?:gesamt|zwischen)?summe|gesamt|(?:gesamt)?ergebnis|razem"
                + "|итого?|всего|合计|总计|合計|集計|합계|σ|∑|average|avg|mean|mittelwert|moyenne|promedio)(?!\\p{L}):?");
    }

    private static final int LONGEST_LABEL = 80;

    /** Shares of the summed magnitudes. A label makes up for the digits that a spreadsheet rounds away. */
    private static final double LABELLED_TOLERANCE = 0.01;

    private static final double UNLABELLED_TOLERANCE = 1e-9;

    /** The sums of the coordinates over some rows. */
    private static final class Sums {
        final double[] values;
        final double[] magnitudes;
        int rows;

        Sums(int columns) {
            values = new double[columns];
            magnitudes = new double[columns];
        }

        void add(double[] row) {
            for (int i = 0; i < values.length; i++) {
                double value = Double.isFinite(row[i]) ? row[i] : 0;
                values[i] += value;
                magnitudes[i] += Math.abs(value);
            }
            rows++;
        }

        /** Returns whether a row times a factor is these sums. A NaN stands for a cell without a number. */
        boolean match(double[] row, int factor, double tolerance) {
            for (int i = 0; i < values.length; i++) {
                if (Math.abs(row[i] * factor - values[i]) > tolerance * magnitudes[i]) {
                    return false;
                }
            }
            return true;
        }

        boolean areSummarisedBy(double[] row) {
            return rows > 0 && (match(row, 1, LABELLED_TOLERANCE) || match(row, rows, LABELLED_TOLERANCE));
        }
    }

    /** Rows that share one warning, which names the first. */
    private static final class Rows {
        int count;
        int line;
        String label = "";

        void add(int line, String label) {
            if (count++ == 0) {
                this.line = line;
                this.label = label;
            }
        }

        String subject() {
            return "the row " + Messages.quote(label) + (count == 1 ? "" : ", like " + (count - 1) + " more below it,");
        }
    }

    private final Table table;
    private final int[] columns;
    private final Sums all;
    private final Rows leftOut = new Rows();
    private final Rows kept = new Rows();
    private Sums section;
    private boolean sectionEnded;
    private boolean labelled;
    private int lineOfUnlabelledSum;

    /** Watches the columns of a table that hold coordinates. */
    Totals(Table table, int[] columns) {
        this.table = table;
        this.columns = columns;
        all = new Sums(columns.length);
        section = new Sums(columns.length);
    }

    /** Returns whether the table's row sums up all rows above it, or those since the last subtotal. */
    boolean leavesOutRow() {
        List<String> cells = table.cells();
        labelled = false;
        for (String cell : cells) {
            if (!hasWord(cell)) {
                continue;
            }
            Matcher label = Words.LABEL.matcher(cell);
            if (label.find() && summarises(cells)) {
                leftOut.add(table.line(), cell);
                sectionEnded = true;
                return true;
            }
            if (!labelled && label.matches()) {
                labelled = true;
                kept.add(table.line(), cell);
            }
        }
        return false;
    }

    private static boolean hasWord(String cell) {
        for (int i = 0; cell.length() <= LONGEST_LABEL && i < cell.length(); i++) {
            if (cell.charAt(i) >= 'A' && cell.charAt(i) != 'e' && cell.charAt(i) != 'E') {
                return true;
            }
        }
        return false;
    }

    /** A row of totals may leave columns empty, and have its label in place of a coordinate. */
    private boolean summarises(List<String> cells) {
        double[] row = new double[columns.length];
        Arrays.setAll(row, i -> {
            String cell = columns[i] < cells.size() ? cells.get(columns[i]) : "";
            return cell.isEmpty() || Words.LABEL.matcher(cell).find() ? Double.NaN : table.number(columns[i]);
        });
        return all.areSummarisedBy(row) || section.areSummarisedBy(row);
    }

    /** Counts in the coordinates of a row that is an obstacle. */
    void add(double[] row) {
        boolean sum = !labelled
                && all.rows > 1
                && all.match(row, 1, UNLABELLED_TOLERANCE)
                && Arrays.stream(row).allMatch(Double::isFinite);
        lineOfUnlabelledSum = sum ? table.line() : 0;
        if (sectionEnded) {
            section = new Sums(columns.length);
            sectionEnded = false;
        }
        all.add(row);
        section.add(row);
    }

    /** After the last row, warns of those that were left out or are in doubt. */
    void warn(InputFile file, Warnings warnings) {
        if (leftOut.count > 0) {
            warnings.at(
                    file,
                    leftOut.line,
                    leftOut.subject()
                            + " sums up the rows above, and is left out; delete it, or rename it if it is an obstacle");
        }
        if (kept.count > 0) {
            warnings.at(
                    file,
                    kept.line,
                    kept.subject()
                            + " does not sum up the rows above, and is kept as an obstacle; rename it, or delete it if it is none");
        }
        if (lineOfUnlabelledSum > 0) {
            warnings.at(
                    file,
                    lineOfUnlabelledSum,
                    "the last row is the sum of those above, and is kept as an obstacle; move it up, or delete it if it is none");
        }
    }
}
