package io.github.kinopax.io.internal.table;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a table of numbers, one at a time, past its titles, comments and empty rows. */
public final class Table {
    /** A title or a header has at most this many numbers in it. A row with more is data, whatever else it has. */
    private static final int MOST_NUMBERS_IN_A_TITLE = 2;

    private static final int MOST_HEADINGS = 1000;

    /**
     * A line above the data.
     *
     * @param line counted from 1
     * @param cells its words
     * @param comment whether it is marked as a comment
     */
    public record Heading(int line, List<String> cells, boolean comment) {}

    /** A number with the line that it is on. */
    private record Sighting(int line, String text) {}

    /** Compiled only for files that have decimal commas. */
    private static final class Grouping {
        static final Pattern BY_POINTS = Pattern.compile("[-+−]?[1-9]\\d{0,2}(\\.\\d{3}){1,5},\\d+");
        static final Pattern BY_COMMAS = Pattern.compile("[-+−]?[1-9]\\d{0,2}(,\\d{3}){1,5}\\.\\d+");
        static final Pattern BY_SPACES = Pattern.compile("[-+−]?[1-9]\\d{0,2}([ \\u00a0\\u202f]\\d{3}){1,5}(,\\d+)?");
        static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2},\\d{3}");
    }

    private final InputFile file;
    private final Lines lines;
    private Cells row = new Cells(List.of(), ',');
    private boolean rowPending;
    private @Nullable Sighting decimalPoint;
    private @Nullable Sighting decimalComma;
    private @Nullable Sighting doubtfulComma;

    /** Reads on from where the lines stand. */
    public Table(InputFile file, Lines lines) {
        this.file = file;
        this.lines = lines;
    }

    /** Reads the lines above the first row of data, which has at least this many cells. */
    public List<Heading> headings(int width) throws IOException {
        List<Heading> headings = new ArrayList<>();
        for (String line = lines.next(); line != null; line = lines.next()) {
            int mark = commentMark(line);
            Cells cells = Cells.of(line.substring(mark));
            if (cells.texts().isEmpty() || line.regionMatches(true, 0, "sep=", 0, 4)) {
                continue;
            }
            if (mark == 0 && !isTitle(cells.texts(), width)) {
                row = cells;
                rowPending = true;
                break;
            }
            if (headings.size() == MOST_HEADINGS) {
                headings.remove(0);
            }
            headings.add(new Heading(lines.number(), cells.texts(), mark > 0));
        }
        return headings;
    }

    /** Returns where the text of a comment begins, or 0 for any other line. */
    private static int commentMark(String line) {
        int at = 0;
        while (at < line.length() && line.charAt(at) <= ' ') {
            at++;
        }
        if (line.startsWith("//", at) || (line.startsWith("\"", at) && Cells.opensComment(line, at + 1))) {
            return at + 2;
        }
        return Cells.opensComment(line, at) || line.startsWith("%", at) ? at + 1 : 0;
    }

    /** A first row with a slip in it must be refused, never skipped. */
    private static boolean isTitle(List<String> cells, int width) {
        int filled = 0;
        int numbers = 0;
        int plainNumbers = 0;
        for (String cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
            int start = cell.startsWith("-") ? 1 : 0;
            numbers += Decimals.endOfNumber(cell, start) > start || Decimals.isNonFinite(cell) ? 1 : 0;
            for (StringTokenizer words = new StringTokenizer(cell, " \t,;"); words.hasMoreTokens(); ) {
                plainNumbers += Decimals.isDecimal(words.nextToken()) ? 1 : 0;
            }
        }
        if (plainNumbers >= Math.max(width, MOST_NUMBERS_IN_A_TITLE + 1)) {
            return false;
        }
        boolean date = filled == 1 && plainNumbers == 0;
        return numbers == 0 || date || (numbers <= MOST_NUMBERS_IN_A_TITLE && 2 * numbers <= filled && filled != width);
    }

    /** Moves to the next row. After the last, it refuses a file whose decimal mark is in doubt. */
    public boolean next() throws IOException {
        if (rowPending) {
            rowPending = false;
            return true;
        }
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (commentMark(line) == 0) {
                row = Cells.of(line);
                if (width() > 0) {
                    return true;
                }
            }
        }
        requireOneDecimalMark();
        return false;
    }

    /** Refuses the numbers read so far if they can be read in two ways. */
    public void requireOneDecimalMark() {
        Sighting comma = decimalComma != null ? decimalComma : doubtfulComma;
        if (comma != null && decimalPoint != null) {
            throw file.error(
                    comma.line(),
                    Messages.quote(comma.text()) + " has a comma and " + Messages.quote(decimalPoint.text())
                            + " on line " + decimalPoint.line()
                            + " a point, so either may mark thousands; use one decimal mark and no thousands mark");
        }
        if (comma != null && decimalComma == null) {
            throw file.error(
                    comma.line(),
                    "the comma of " + Messages.quote(comma.text())
                            + " may mark decimals or thousands; use a decimal point and no thousands mark");
        }
    }

    /** Returns the number of cells in the row. */
    public int width() {
        return row.texts().size();
    }

    /** Returns the row's cells as they are written. Before the first {@link #next}, those of the first row. */
    public List<String> cells() {
        return row.texts();
    }

    /** Returns whether an empty cell of the row keeps its place, as it does between commas but not between blanks. */
    public boolean keepsEmptyCells() {
        return !Cells.isRun(row.separator());
    }

    /** Returns the row's line, counted from 1. */
    public int line() {
        return lines.number();
    }

    private String text(int column) {
        return row.texts().get(column);
    }

    /** Returns a cell's number, or refuses one that is not finite. */
    public double finite(int column) {
        double value = number(column);
        if (!Double.isFinite(value)) {
            throw wrongCell(column, "a finite number");
        }
        return value;
    }

    /** Returns a cell's number, or NaN if it spells NaN or an infinity. */
    public double number(int column) {
        String text = text(column);
        if (Decimals.isDecimal(text)) {
            if (decimalPoint == null && text.indexOf('.') >= 0) {
                decimalPoint = new Sighting(line(), text);
            }
            return Decimals.parse(text);
        }
        return Decimals.isNonFinite(text) ? Double.NaN : numberWithComma(column, text);
    }

    private double numberWithComma(int column, String text) {
        if (Grouping.BY_COMMAS.matcher(text).matches() && row.separator() != ' ') {
            decimalPoint = new Sighting(line(), text);
            return Decimals.parse(text.replace(",", ""));
        }
        boolean grouped = Grouping.BY_POINTS.matcher(text).matches()
                || (row.separator() == ';' && Grouping.BY_SPACES.matcher(text).matches());
        String plain = (grouped ? text.replaceAll("[. \\u00a0\\u202f]", "") : text).replace(',', '.');
        if (!Decimals.isDecimal(plain)) {
            throw wrongCell(column, "a plain number");
        }
        // Semicolons are how a spreadsheet says that its commas are decimal marks.
        if (row.separator() != ';' && Grouping.EITHER.matcher(text).matches()) {
            doubtfulComma = doubtfulComma == null ? new Sighting(line(), text) : doubtfulComma;
        } else if (decimalComma == null && text.indexOf(',') >= 0) {
            decimalComma = new Sighting(line(), text);
        }
        return Decimals.parse(plain);
    }

    /** Returns the error for one cell of the row. */
    public InvalidInputException wrongCell(int column, String wanted) {
        String found = text(column).isEmpty() ? "empty" : Messages.quote(text(column));
        return lines.error("column " + (column + 1) + " is " + found + "; give " + wanted);
    }

    /** Returns the error for a row of another width than this. */
    public InvalidInputException wrongWidth(int wanted, String meaning) {
        String hint = row.separator() == ',' && width() > wanted ? ", with semicolons between any decimal commas" : "";
        return lines.error("the row has " + width() + (width() == 1 ? " value" : " values") + "; give " + wanted + ", "
                + meaning + hint);
    }
}
