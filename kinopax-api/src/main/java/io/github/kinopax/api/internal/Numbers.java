package io.github.kinopax.api.internal;

import io.github.kinopax.api.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Checks on numbers that users give, and their wording in messages. */
public final class Numbers {
    private static final MathContext SHOWN_DIGITS = new MathContext(10);

    private Numbers() {}

    /** Returns the value, or refuses one that is NaN or infinite. */
    public static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(what + " is " + value + "; give a finite number");
        }
        return value;
    }

    /** Returns the values, or refuses any that is NaN or infinite. */
    public static double[] finite(String what, List<Double> values) {
        double[] array = new double[values.size()];
        for (int i = 0; i < array.length; i++) {
            array[i] = values.get(i);
            if (!Double.isFinite(array[i])) {
                finite("number " + (i + 1) + " of " + what, array[i]);
            }
        }
        return array;
    }

    /** Returns the value, or refuses one that is negative or not finite. */
    public static double notNegative(String what, double value) {
        if (finite(what, value) < 0) {
            throw new InvalidInputException(what + " is " + show(value) + "; give 0 or more");
        }
        return value;
    }

    /** Returns the value, or refuses one that is not finite and above zero. */
    public static double positive(String what, double value) {
        if (finite(what, value) <= 0) {
            throw new InvalidInputException(what + " is " + show(value) + "; give a number above 0");
        }
        return value;
    }

    /** Returns the value, or refuses one outside the closed range. */
    public static int between(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(what + " is " + value + "; give " + least + " to " + most);
        }
        return value;
    }

    /** Returns the values as an immutable list. */
    public static List<Double> list(double... values) {
        Double[] boxed = new Double[values.length];
        Arrays.setAll(boxed, i -> values[i]);
        return List.of(boxed);
    }

    /** Writes a number as a person would: {@code 10}, {@code 0.25}, {@code 1.0E-9}. */
    public static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, SHOWN_DIGITS).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
        return plain ? rounded.toPlainString() : Double.toString(rounded.doubleValue());
    }

    /** Writes a point such as {@code (10, 8, 5)}. */
    public static String show(double[] values) {
        return Arrays.stream(values).mapToObj(Numbers::show).collect(Collectors.joining(", ", "(", ")"));
    }
}
