package io.github.kinopax.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One line of a table, split at whichever separator it uses.
 *
 * @param texts without quotes, the spaces around them, or the empty cells at its end
 * @param separator a semicolon, a bar, a comma, a tab, or a space for any run of blanks
 */
record Cells(List<String> texts, char separator) {
    /** What a spreadsheet writes in place of a number, in any language: {@code #N/A}, {@code #DIV/0!}, {@code ###}. */
    private static final class Failure {
        static final Pattern CELL =
                Pattern.compile("#(?:N/[ABD]|NV\\b|[¡¿]?\\p{Lu}[\\p{Lu}/0.]{1,15}[!?]|#{0,40}\"?[,;\\t]\"?[-.\\d])");
    }

    /** Returns whether a comment begins here. A row whose formula failed must not pass for one. */
    static boolean opensComment(String line, int at) {
        return line.startsWith("#", at)
                && (line.startsWith("# ", at)
                        || !Failure.CELL.matcher(line).region(at, line.length()).lookingAt());
    }

    /** Returns whether several separators in a row count as one, so that an empty cell leaves no trace. */
    static boolean isRun(char separator) {
        return separator == ' ' || separator == '\t';
    }

    static Cells of(String line) {
        char separator = separator(line);
        List<String> texts = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : ' ';
            quoted ^= c == '"';
            boolean last = i == line.length() || (!quoted && opensComment(line, i));
            if (last || (!quoted && (c == separator || (separator == ' ' && isBlank(c))))) {
                String text = trim(line, start, i);
                if (!text.isEmpty() || !isRun(separator)) {
                    texts.add(text);
                }
                start = i + 1;
            }
            if (last) {
                break;
            }
        }
        while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
            texts.remove(texts.size() - 1);
        }
        return new Cells(texts, separator);
    }

    /** A comma separates unless it can be a decimal mark: between digits, and alone in one of several words. */
    private static char separator(String line) {
        boolean quoted = false;
        boolean commaSeparates = false;
        boolean comma = false;
        boolean markInWord = false;
        boolean namesWithSpaces = false;
        int words = 0;
        char before = ' ';
        for (int i = 0; i < line.length() && (quoted || !opensComment(line, i)); i++) {
            char c = line.charAt(i);
            quoted ^= c == '"';
            if (quoted) {
                continue;
            }
            if (c == ';' || c == '|') {
                return c;
            }
            if (c == ',') {
                boolean digitFollows = i + 1 < line.length() && Character.isDigit(line.charAt(i + 1));
                commaSeparates |= markInWord || !Character.isDigit(before) || !digitFollows;
                comma = true;
            }
            markInWord = !isBlank(c) && (markInWord || c == ',');
            words += isBlank(before) && !isBlank(c) ? 1 : 0;
            namesWithSpaces |= c == ' ' && Character.isLetter(before);
            before = c;
        }
        if (commaSeparates || (comma && words == 1)) {
            return ',';
        }
        return namesWithSpaces && line.indexOf('\t') >= 0 ? '\t' : ' ';
    }

    private static String trim(String line, int from, int to) {
        int start = from;
        int end = to;
        while (start < end && isPadding(line.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(line.charAt(end - 1))) {
            end--;
        }
        return line.substring(start, end);
    }

    private static boolean isPadding(char c) {
        return c == '"' || isBlank(c);
    }

    /** Includes the no-break and zero-width spaces of pasted text, and the end mark of DOS. */
    private static boolean isBlank(char c) {
        return c == ' '
                || c == '\t'
                || c == 0x1A
                || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
    }
}
