package io.github.kinopax.cli.internal;

import java.math.BigDecimal;
import java.util.function.DoublePredicate;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers of options, so that a bad one is refused under the option's name before any work is done. */
final class Amounts {
    private Amounts() {}

    private static double real(String text) {
        try {
            // Unlike Double.parseDouble, this takes neither NaN nor "5d".
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static double parse(String text, DoublePredicate allowed, String wanted) {
        double value = real(text);
        if (!allowed.test(value)) {
            throw new TypeConversionException("'" + text + "' is not " + wanted);
        }
        return value;
    }

    static final class NotNegative implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return parse(text, x -> Double.isFinite(x) && x >= 0, "a finite number of 0 or more");
        }
    }

    static final class Positive implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return parse(text, x -> Double.isFinite(x) && x > 0, "a finite number above 0");
        }
    }

    static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return (int) parse(text, x -> x >= 1 && x == (int) x, "a whole number from 1 to " + Integer.MAX_VALUE);
        }
    }

    static final class Limit implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return (long) parse(text, x -> x >= 0 && x == Math.floor(x), "a whole number of 0 or more");
        }
    }
}
