package io.github.kinopax.cli.internal;

import java.math.BigDecimal;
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

    private static void require(boolean holds, String text, String wanted) {
        if (!holds) {
            throw new TypeConversionException("'" + text + "' is not " + wanted);
        }
    }

    static final class NotNegative implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double value = real(text);
            require(Double.isFinite(value) && value >= 0, text, "a finite number of 0 or more");
            return value;
        }
    }

    static final class Positive implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double value = real(text);
            require(Double.isFinite(value) && value > 0, text, "a finite number above 0");
            return value;
        }
    }

    static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            double value = real(text);
            require(value >= 1 && value == (int) value, text, "a whole number from 1 to " + Integer.MAX_VALUE);
            return (int) value;
        }
    }

    static final class Limit implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            double value = real(text);
            require(value >= 0 && value == Math.floor(value), text, "a whole number of 0 or more");
            return (long) value;
        }
    }
}
