package io.github.kinopax.cli.internal.report;

import java.util.Arrays;

/** Statistics of some numbers, NaN left out. Each is NaN if there are no numbers. */
public final class Sample {
    private final double[] sorted;

    Sample(double... values) {
        sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
    }

    public double mean() {
        return Arrays.stream(sorted).average().orElse(Double.NaN);
    }

    public double median() {
        return percentile(50);
    }

    /** Interpolates linearly between ranks, as NumPy and R do by default. */
    public double percentile(double percent) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double rank = (sorted.length - 1) * percent / 100;
        double below = sorted[(int) Math.floor(rank)];
        double above = sorted[(int) Math.ceil(rank)];
        return below == above ? below : below + (above - below) * (rank - Math.floor(rank));
    }
}
