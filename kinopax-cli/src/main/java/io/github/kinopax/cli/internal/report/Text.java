package io.github.kinopax.cli.internal.report;

import io.github.kinopax.api.Status;
import io.github.kinopax.api.internal.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and names as people read them, the same in every locale. */
public final class Text {
    private static final MathContext DIGITS = new MathContext(3);
    private static final char LINE_SEPARATOR = 0x2028;
    private static final char PARAGRAPH_SEPARATOR = 0x2029;

    private Text() {}

    /** Replaces what could break a line or command a terminal. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text);
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (Character.isISOControl(c) || c == LINE_SEPARATOR || c == PARAGRAPH_SEPARATOR) {
                line.setCharAt(i, ' ');
            }
        }
        return line.toString();
    }

    /** Writes three significant digits, or all the whole ones; a dash stands for no value. */
    public static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        if (Math.abs(value) >= 1000) {
            return grouped(Math.round(value));
        }
        return Numbers.show(new BigDecimal(value, DIGITS).doubleValue());
    }

    /** Writes {@code 1,234,567}. */
    public static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int i = digits.length() - 3; i > (count < 0 ? 1 : 0); i -= 3) {
            digits.insert(i, ',');
        }
        return digits.toString();
    }

    /** Writes {@code 1 node} or {@code 1,200 nodes}. */
    public static String count(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Writes a time in the unit that suits it. */
    public static String time(double milliseconds) {
        return milliseconds < 1000 ? rounded(milliseconds) + " ms" : rounded(milliseconds / 1000) + " s";
    }

    /** Returns a status as result files spell it. */
    public static String of(Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }
}
