package io.github.kinopax.cli.internal.report;

import io.github.kinopax.api.internal.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One axis of a chart.
 *
 * @param title what it measures
 * @param low the value at its beginning
 * @param high the value at its end
 * @param logarithmic whether equal ratios take equal lengths
 * @param ticks its labelled values
 */
record Scale(String title, double low, double high, boolean logarithmic, List<Tick> ticks) {
    private static final int MOST_TICKS = 8;
    private static final double[] ROUND = {1, 2, 5, 10};

    record Tick(double value, String label) {}

    /** Returns an axis from zero to a round number. */
    static Scale linear(String title, DoubleStream values) {
        double most = values.filter(value -> Double.isFinite(value) && value > 0)
                .max()
                .orElse(1);
        double step = roundUp(most / (MOST_TICKS - 1));
        int steps = (int) Math.ceil(most / step);
        List<Tick> ticks =
                IntStream.rangeClosed(0, steps).mapToObj(i -> tick(i * step)).toList();
        return new Scale(title, 0, steps * step, false, ticks);
    }

    /** Returns an axis between round numbers that enclose the positive values. */
    static Scale logarithmic(String title, DoubleStream values) {
        DoubleSummaryStatistics range =
                values.filter(value -> Double.isFinite(value) && value > 0).summaryStatistics();
        double low = range.getCount() == 0 ? 1 : 1 / roundUp(1.05 / range.getMin());
        double high = range.getCount() == 0 ? 10 : roundUp(1.05 * range.getMax());
        int multiples = high / low > 500 ? 1 : ROUND.length - 1;
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high) + 1; power++) {
            for (int i = 0; i < multiples; i++) {
                double value = ROUND[i] * Math.pow(10, power);
                if (value > 0.99 * low && value < 1.01 * high) {
                    ticks.add(tick(value));
                }
            }
        }
        return new Scale(title, low, high, true, ticks);
    }

    /** Returns an axis on which name i stands at i. */
    static Scale categories(String title, List<String> names) {
        int every = (names.size() + MOST_TICKS - 1) / MOST_TICKS;
        List<Tick> ticks = IntStream.range(0, names.size())
                .filter(i -> i % every == 0)
                .mapToObj(i -> new Tick(i, names.get(i)))
                .toList();
        return new Scale(title, -0.5, names.size() - 0.5, false, ticks);
    }

    private static Tick tick(double value) {
        return new Tick(value, value < 1000 ? Numbers.show(value) : Text.rounded(value));
    }

    private static double roundUp(double value) {
        double decade = Math.pow(10, Math.floor(Math.log10(value)));
        return decade
                * DoubleStream.of(ROUND)
                        .filter(multiple -> multiple * decade >= value)
                        .findFirst()
                        .orElse(10);
    }

    /** Returns how far along the axis a value lies, from 0 to 1. */
    double share(double value) {
        double clamped = Math.max(low, Math.min(high, value));
        return logarithmic ? Math.log(clamped / low) / Math.log(high / low) : (clamped - low) / (high - low);
    }
}
