package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/**
 * Half a sum of squares, and on request its linearisation: sparse rows, each over the unknowns of one interval.
 *
 * <p>A term is stated by {@link #zero} or {@link #limit}. If that returns true, the caller writes the term's derivatives
 * into {@link #slope} and calls {@link #commit}.
 */
final class Residuals {
    private static final int FIRST_CAPACITY = 1024;

    /** The derivatives of the term being stated. They are zero between terms. */
    final double[] slope;

    /** Each row's weighted value. */
    double[] values = new double[FIRST_CAPACITY];

    /** Whether each row counts only while it is positive. */
    boolean[] oneSided = new boolean[FIRST_CAPACITY];

    /** Row r has the entries from {@code starts[r]} up to {@code starts[r + 1]}, by rising column. */
    int[] starts = new int[FIRST_CAPACITY + 1];

    int[] columns = new int[FIRST_CAPACITY];
    double[] entries = new double[FIRST_CAPACITY];

    /** Interval k has the rows from {@code firstRows[k]} up to {@code firstRows[k + 1]}. */
    int[] firstRows = new int[1];

    /** The weighted defects of the latest sum, linearised or not. They are the first terms of each interval. */
    double[] defects = new double[FIRST_CAPACITY];

    private int defectCount;
    private int rows;
    private int intervals;
    private boolean linearising;
    private double sum;
    private boolean keepsLimits;
    private double pendingValue;
    private double pendingWeight;
    private boolean pendingOneSided;

    Residuals(int unknowns) {
        slope = new double[unknowns];
    }

    /** Starts a new sum. Unless it is to be linearised, the rows of the last one that was stay as they are. */
    void begin(int intervalCount, boolean linearise) {
        linearising = linearise;
        sum = 0;
        defectCount = 0;
        keepsLimits = true;
        if (linearise) {
            rows = 0;
            intervals = intervalCount;
            if (firstRows.length <= intervals) {
                firstRows = new int[2 * intervals];
            }
        }
    }

    /** Ends the terms of an interval. */
    void end(int interval) {
        if (linearising) {
            firstRows[interval + 1] = rows;
        }
    }

    boolean isLinearising() {
        return linearising;
    }

    int intervals() {
        return intervals;
    }

    int rows() {
        return rows;
    }

    /** Returns half the sum of the squares so far: NaN if any term was. */
    double sum() {
        return sum / 2;
    }

    /** Returns whether no excess so far was positive. */
    boolean keepsLimits() {
        return keepsLimits;
    }

    /** States that a defect should be zero. */
    boolean defect(double value, double weight) {
        defects = defectCount < defects.length ? defects : Arrays.copyOf(defects, 2 * defectCount);
        defects[defectCount++] = value * weight;
        return zero(value, weight);
    }

    /** States that a value should be zero. */
    boolean zero(double value, double weight) {
        sum += value * weight * value * weight;
        return propose(value, weight, false);
    }

    /**
     * States that an excess must not be positive, and should leave some room. It gets no row while it has more than
     * {@code radius} to spare.
     */
    boolean limit(double excess, double room, double weight, double radius) {
        double value = excess + room;
        if (!(value <= 0)) {
            sum += value * weight * value * weight;
            keepsLimits &= excess <= 0;
        }
        return value >= -radius && propose(value, weight, true);
    }

    private boolean propose(double value, double weight, boolean isOneSided) {
        pendingValue = value;
        pendingWeight = weight;
        pendingOneSided = isOneSided;
        return linearising;
    }

    /** Keeps the row of the last term, with its slope times a factor. Derivatives that are not finite count as 0. */
    void commit(double factor) {
        int at = reserve();
        for (int column = 0; column < slope.length; column++) {
            if (slope[column] != 0) {
                if (Double.isFinite(slope[column])) {
                    columns[at] = column;
                    entries[at++] = slope[column] * factor * pendingWeight;
                }
                slope[column] = 0;
            }
        }
        starts[++rows] = at;
    }

    /** Keeps the row of the last term, which depends on one unknown alone. */
    void commit(int column, double derivative) {
        int at = reserve();
        columns[at] = column;
        entries[at] = derivative * pendingWeight;
        starts[++rows] = at + 1;
    }

    private int reserve() {
        if (rows == values.length) {
            values = Arrays.copyOf(values, 2 * rows);
            oneSided = Arrays.copyOf(oneSided, 2 * rows);
            starts = Arrays.copyOf(starts, 2 * rows + 1);
        }
        if (starts[rows] + slope.length > entries.length) {
            entries = Arrays.copyOf(entries, 2 * entries.length);
            columns = Arrays.copyOf(columns, entries.length);
        }
        values[rows] = pendingValue * pendingWeight;
        oneSided[rows] = pendingOneSided;
        return starts[rows];
    }
}
