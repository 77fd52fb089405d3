package io.github.kinopax.api.internal;

import java.util.function.IntFunction;

/**
 * What messages call a run of a world's obstacles. They count what was added, so the pieces of a shape share one number.
 *
 * @param first the run's first obstacle in the world
 * @param number what that one is called
 * @param whole whether the run is the pieces of one shape
 * @param places says where each obstacle comes from, or nothing
 * @param origin the obstacle whose place has the index 0
 */
public record Naming(int first, int number, boolean whole, IntFunction<String> places, int origin) {
    /** The place of one shape that is added as many boxes. */
    public record Whole(String place) implements IntFunction<String> {
        @Override
        public String apply(int box) {
            return place;
        }
    }

    /** Returns the naming of obstacles that come from no known place. */
    public static Naming from(int first, int number) {
        return new Naming(first, number, false, index -> "", first);
    }

    /** Returns the number that follows the run, if it ends before an obstacle. */
    public int numberAfter(int end) {
        return whole ? number + 1 : number + end - first;
    }

    /** Returns the run that follows, from the same source. */
    public Naming next(int end, boolean isWhole) {
        return new Naming(end, numberAfter(end), isWhole, places, origin);
    }

    /** Returns the run that follows, from another source. */
    public Naming next(int end, IntFunction<String> source) {
        return new Naming(end, numberAfter(end), source instanceof Whole, source, end);
    }

    public String describe(int obstacle) {
        String place = places.apply(obstacle - origin);
        return "obstacle " + (whole ? number : number + obstacle - first) + (place.isEmpty() ? "" : " (" + place + ")");
    }
}
