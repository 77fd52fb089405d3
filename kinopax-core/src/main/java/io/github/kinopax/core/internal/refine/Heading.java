package io.github.kinopax.core.internal.refine;

import io.github.kinopax.core.internal.scale.Scales;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;

/** The angle by which a vehicle that cannot move sideways, such as a car or an airplane, points where it goes. */
final class Heading {
    private static final int DIRECTIONS = 32;

    /** It cannot move sideways if its velocities at one heading spread across by less than this share of its speed. */
    private static final double SIDEWAYS = 0.15;

    /** Where the angle stands in a state. */
    final int coordinate;

    /** The direction of travel in the plane at each of some evenly spread angles, at full speed. */
    private final double[][] directions;

    private Heading(int coordinate, double[][] directions) {
        this.coordinate = coordinate;
        this.directions = directions;
    }

    /** Finds the heading of a model, if it has one. */
    static Optional<Heading> of(Units units) {
        int[] positions = units.space.positions();
        for (int i = 0; positions.length > 0 && i < units.states; i++) {
            if (units.space.turnsFreely(i)) {
                int angle = i;
                double[] fastest = Collections.max(
                        Arrays.asList(units.scales.samples),
                        Comparator.comparingDouble(sample -> length(velocity(units, sample, angle, 0))));
                double[] ahead = velocity(units, fastest, angle, 0);
                double[] across = Arrays.stream(units.scales.samples)
                        .map(sample -> velocity(units, sample, angle, 0))
                        .mapToDouble(v -> v[0] * ahead[1] - v[1] * ahead[0])
                        .toArray();
                double[][] directions = new double[DIRECTIONS][];
                Arrays.setAll(directions, k -> unit(velocity(units, fastest, angle, 2 * Math.PI * k / DIRECTIONS)));
                boolean turnsAbout = dot(directions[0], directions[DIRECTIONS / 2]) < 0;
                if (turnsAbout
                        && Scales.quantile(across, 0.75) - Scales.quantile(across, 0.25)
                                < SIDEWAYS * dot(ahead, ahead)) {
                    return Optional.of(new Heading(angle, directions));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the angle at which the vehicle goes most nearly along a vector of the plane. */
    double toward(double x, double y) {
        double[] way = {x, y};
        int best = 0;
        for (int k = 1; k < DIRECTIONS; k++) {
            best = dot(directions[k], way) > dot(directions[best], way) ? k : best;
        }
        return 2 * Math.PI * best / DIRECTIONS;
    }

    private static double[] velocity(Units units, double[] sample, int angle, double value) {
        double[] turned = sample.clone();
        turned[angle] = value;
        double[] change = units.scales.change(turned);
        double[] velocity = {
            change[units.space.positions()[0]], change[units.space.positions()[1]]
        };
        return Double.isFinite(length(velocity)) ? velocity : new double[2];
    }

    private static double[] unit(double[] vector) {
        double length = length(vector) + Double.MIN_NORMAL;
        return new double[] {vector[0] / length, vector[1] / length};
    }

    private static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1];
    }
}
