package io.github.kinopax.io.internal;

/** Numbers as files spell them. */
public final class Decimals {
    private static final char MINUS_SIGN = '−';

    private Decimals() {}

    /** Returns whether text is a decimal number such as {@code -4.}, {@code .5} or {@code 1e+08}. */
    public static boolean isDecimal(String text) {
        int start = afterSign(text, 0);
        int end = endOfNumber(text, start);
        return end > start && end == text.length();
    }

    /** Returns where the unsigned decimal number that begins at {@code start} ends: at {@code start} if none does. */
    public static int endOfNumber(String text, int start) {
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == '.') {
            int fraction = end + 1;
            end = afterDigits(text, fraction);
            digits += end - fraction;
        }
        if (digits == 0) {
            return start;
        }
        if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            int exponent = afterSign(text, end + 1);
            int last = afterDigits(text, exponent);
            return last > exponent ? last : end;
        }
        return end;
    }

    private static int afterSign(String text, int at) {
        char c = at < text.length() ? text.charAt(at) : ' ';
        return c == '+' || c == '-' || c == MINUS_SIGN ? at + 1 : at;
    }

    private static int afterDigits(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Returns whether text is NaN or an infinity as C, Python, Java or YAML writes it. */
    public static boolean isNonFinite(String text) {
        String word = word(text);
        return word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("nan(ind)") || isInfinite(text);
    }

    /** Returns whether text is an infinity, such as {@code inf}, {@code -.inf} or {@code Infinity}. */
    public static boolean isInfinite(String text) {
        String word = word(text);
        return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
    }

    private static String word(String text) {
        String word = text.substring(afterSign(text, 0));
        return word.startsWith(".") ? word.substring(1) : word;
    }

    /** Returns whether text begins with a minus. */
    static boolean isNegative(String text) {
        return afterSign(text, 0) == 1 && text.charAt(0) != '+';
    }

    /** Returns the value of text that {@link #isDecimal} accepts. It is infinite if it is too large. */
    public static double parse(String text) {
        return Double.parseDouble(text.replace(MINUS_SIGN, '-'));
    }

    /** Writes a number that reads back exactly, with the dot and the signed exponent that YAML 1.1 needs. */
    public static String write(double value) {
        String text = Double.toString(value);
        return text.contains("E-") ? text.replace('E', 'e') : text.replace("E", "e+");
    }
}
