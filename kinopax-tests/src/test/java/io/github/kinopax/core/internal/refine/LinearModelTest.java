package io.github.kinopax.core.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random chains of rows, against the gradient of their sum of squares and against plain gradient descent. */
class LinearModelTest {
    private static final int INTERVALS = 4;
    private static final double DAMPING = 0.5;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7})
    void twoSidedRowsAreMinimisedExactly(int states) {
        LinearModel model = randomRows(states, 0);
        double[] change = minimise(model, states);
        double[] gradient = gradient(model.rows, states + 2, change);
        for (int i = 0; i < change.length; i++) {
            assertThat(i < states ? change[i] : gradient[i] + DAMPING * change[i])
                    .isCloseTo(0, within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7})
    void withLimitsItGainsMostOfWhatCanBeGained(int states) {
        LinearModel model = randomRows(states, 12);
        double[] change = minimise(model, states);
        double[] best = new double[change.length];
        for (int step = 0; step < 3000; step++) {
            double[] gradient = gradient(model.rows, states + 2, best);
            for (int i = states; i < best.length; i++) {
                best[i] -= 0.01 * (gradient[i] + DAMPING * best[i]);
            }
        }
        double start = sum(model.rows, states + 2, new double[best.length]);
        double possible = start - sum(model.rows, states + 2, best);
        assertThat(start - sum(model.rows, states + 2, change)).isBetween(0.5 * possible, 1.001 * possible);
        assertThat(model.gain(1)
                        - DAMPING * Arrays.stream(change).map(x -> x * x).sum() / 2)
                .isCloseTo(start - sum(model.rows, states + 2, change), within(1e-9));
    }

    private static double[] minimise(LinearModel model, int states) {
        double[] damping = new double[states + 3];
        Arrays.fill(damping, DAMPING);
        return model.minimise(damping, 1, () -> {}).clone();
    }

    private static LinearModel randomRows(int states, int limits) {
        SplittableRandom random = new SplittableRandom(states);
        LinearModel model = new LinearModel(states, 2);
        Residuals rows = model.rows;
        rows.begin(INTERVALS, true);
        for (int interval = 0; interval < INTERVALS; interval++) {
            for (int row = 0; row < states + limits; row++) {
                double value = random.nextDouble(-1, 1);
                assertThat(row < states ? rows.defect(value, 1) : rows.limit(value, 0, 1, 2))
                        .isTrue();
                Arrays.setAll(rows.slope, column -> random.nextBoolean() ? 0 : random.nextDouble(-1, 1));
                rows.commit(1);
            }
            rows.end(interval);
        }
        return model;
    }

    private static double sum(Residuals rows, int width, double[] change) {
        double sum = DAMPING * Arrays.stream(change).map(x -> x * x).sum();
        for (int interval = 0; interval < rows.intervals(); interval++) {
            for (int row = rows.firstRows[interval]; row < rows.firstRows[interval + 1]; row++) {
                sum += Math.pow(value(rows, interval, row, width, change), 2);
            }
        }
        return sum / 2;
    }

    /** Returns the gradient of the rows' half sum of squares after a change. */
    static double[] gradient(Residuals rows, int width, double[] change) {
        double[] gradient = new double[change.length];
        for (int interval = 0; interval < rows.intervals(); interval++) {
            for (int row = rows.firstRows[interval]; row < rows.firstRows[interval + 1]; row++) {
                double value = value(rows, interval, row, width, change);
                for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
                    gradient[unknown(interval, rows.columns[at], width, change)] += value * rows.entries[at];
                }
            }
        }
        return gradient;
    }

    private static double value(Residuals rows, int interval, int row, int width, double[] change) {
        double value = rows.values[row];
        for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
            value += rows.entries[at] * change[unknown(interval, rows.columns[at], width, change)];
        }
        return rows.oneSided[row] ? Math.max(value, 0) : value;
    }

    private static int unknown(int interval, int column, int width, double[] change) {
        return column == 2 * width
                ? change.length - 1
                : (interval + 1) * width + (column < width ? column : column - 2 * width);
    }
}
