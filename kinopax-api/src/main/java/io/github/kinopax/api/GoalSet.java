package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a plan may end: in any one of some alternatives, each a plain {@link Goal} or ranges of named values. It is
 * immutable.
 *
 * <pre>{@code
 * GoalSet.within(Map.of("x", new Range(92, 98), "speed", Range.at(0)), 0.1)
 *         .or(Goal.position(new double[] {24, 15}, 0.5))
 * }</pre>
 */
public final class GoalSet {
    /** The most alternatives that a set may have. */
    public static final int MAX_ALTERNATIVES = 64;

    private final List<Goal> alternatives;
    private final List<Map<String, Range>> ranges;

    /**
     * The values from one to another. An angle's range runs through π by going past it, as from 3 to 3.3.
     *
     * @param low the least, which may be −∞
     * @param high the greatest, which may be +∞
     */
    public record Range(double low, double high) {
        /** A middle so many times as large as an end would lose that end to rounding. */
        private static final double REMOTE = 1e9;

        /** Checks the ends. */
        public Range {
            if (!(low <= high) || (low == high && Double.isInfinite(low))) {
                throw new InvalidInputException("a range of the goal runs from " + Numbers.show(low) + " to "
                        + Numbers.show(high) + "; give the lower end first, with a finite number between the two");
            }
        }

        /** Returns the range of one value. */
        public static Range at(double value) {
            return new Range(value, value);
        }

        private double reference() {
            double middle = low == -high ? 0 : low / 2 + high / 2;
            double end = Math.abs(low) < Math.abs(high) ? low : high;
            return Math.abs(middle) < REMOTE * Math.max(1, Math.abs(end)) ? middle : end;
        }
    }

    private GoalSet(List<Goal> alternatives, List<Map<String, Range>> ranges) {
        Numbers.between("the number of the goal's alternatives", alternatives.size(), 1, MAX_ALTERNATIVES);
        this.alternatives = alternatives;
        this.ranges = ranges;
    }

    /** Returns the set of one plain goal. */
    public static GoalSet of(Goal goal) {
        return new GoalSet(List.of(goal), List.of(Map.of()));
    }

    /**
     * Returns the states whose named coordinates and {@linkplain Dynamics#terms terms} lie in ranges. Each value counts by
     * how far it is outside its range. The distance is the model's {@link Metric} over the named coordinates, plus the
     * Euclidean distance over the named terms.
     */
    public static GoalSet within(Map<String, Range> ranges, double tolerance) {
        Map<String, Double> references = new LinkedHashMap<>();
        Map<String, Range> wide = new LinkedHashMap<>(ranges);
        ranges.forEach((name, range) -> references.put(name, range.reference()));
        wide.values().removeIf(range -> range.low == range.high);
        return new GoalSet(
                List.of(Goal.coordinates(references, tolerance)), List.of(Collections.unmodifiableMap(wide)));
    }

    /** Returns this set with one more alternative. */
    public GoalSet or(Goal other) {
        return or(of(other));
    }

    /** Returns this set with the alternatives of another. */
    public GoalSet or(GoalSet other) {
        return new GoalSet(
                Stream.concat(alternatives.stream(), other.alternatives.stream())
                        .toList(),
                Stream.concat(ranges.stream(), other.ranges.stream()).toList());
    }

    /** Returns this set with one tolerance for every alternative. */
    public GoalSet withTolerance(double tolerance) {
        return new GoalSet(
                alternatives.stream().map(goal -> goal.withTolerance(tolerance)).toList(), ranges);
    }

    /** Returns each alternative as a plain goal, in which a range stands as its middle, or else as its finite end. */
    public List<Goal> alternatives() {
        return alternatives;
    }

    /** Returns the ranges of an alternative that hold more than one value, by name. */
    public Map<String, Range> ranges(int alternative) {
        return ranges.get(alternative);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GoalSet set && alternatives.equals(set.alternatives) && ranges.equals(set.ranges);
    }

    @Override
    public int hashCode() {
        return Objects.hash(alternatives, ranges);
    }

    @Override
    public String toString() {
        return "GoalSet[alternatives=" + alternatives + ", ranges=" + ranges + "]";
    }
}
