package io.github.kinopax.api;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A distance between states: a weighted sum of terms, each the Euclidean distance over some coordinates.
 *
 * <p>An angle differs by its shorter arc. A term over the four components of a quaternion is half the angle of the
 * rotation between the two.
 *
 * @param terms the summands
 */
public record Metric(List<Term> terms) {
    /**
     * One summand of a distance.
     *
     * @param weight its factor
     * @param coordinates the names of the coordinates that it spans
     */
    public record Term(double weight, List<String> coordinates) {
        /** Checks the weight. */
        public Term {
            Numbers.positive("the weight of " + coordinates + " in the distance", weight);
            coordinates = List.copyOf(coordinates);
            Numbers.between("the number of coordinates in a term", coordinates.size(), 1, Space.MAX_SIZE);
        }
    }

    /** Copies the terms. */
    public Metric {
        terms = List.copyOf(terms);
    }

    /** Returns a distance of one term. */
    public static Metric of(double weight, String... coordinates) {
        return new Metric(List.of()).plus(weight, coordinates);
    }

    /** Returns this distance with one more term. */
    public Metric plus(double weight, String... coordinates) {
        List<Term> more = new ArrayList<>(terms);
        more.add(new Term(weight, List.of(coordinates)));
        return new Metric(more);
    }

    /** Returns the distance of positions, plus half that of each angle, of each quaternion, and of all the rest. */
    public static Metric standard(Space states) {
        List<Term> terms = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<String> names = Arrays.stream(states.indicesOf(kind))
                    .mapToObj(i -> states.get(i).name())
                    .toList();
            int group = kind == Kind.ANGLE ? 1 : kind == Kind.QUATERNION ? 4 : names.size();
            for (int i = 0; i < names.size(); i += group) {
                terms.add(new Term(kind == Kind.POSITION ? 1 : 0.5, names.subList(i, i + group)));
            }
        }
        return new Metric(terms);
    }
}
