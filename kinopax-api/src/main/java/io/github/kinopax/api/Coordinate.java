package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;

/**
 * One named number of a state or a control.
 *
 * @param name how equations, goals and files refer to it
 * @param kind how it behaves
 * @param low its least value; −∞ if it has none, and for a position, which the world bounds
 * @param high its greatest value; +∞ if it has none, and for a position
 */
public record Coordinate(String name, Kind kind, double low, double high) {
    /** How a coordinate behaves. */
    public enum Kind {
        /** One axis of the robot's place in the workspace, in the order x, y, z. */
        POSITION,
        /** Radians, wrapped into [−π, π] after every step. */
        ANGLE,
        /** A plain number. */
        BOUNDED,
        /** One of four consecutive components x, y, z, w of a quaternion, normalised after every step. */
        QUATERNION
    }

    /** Checks the name and the bounds. */
    public Coordinate {
        if (name.isBlank()) {
            throw new InvalidInputException("a coordinate has no name; give it one");
        }
        if (kind == Kind.ANGLE || kind == Kind.QUATERNION) {
            Numbers.finite("the lower bound of '" + name + "'", low);
            Numbers.finite("the upper bound of '" + name + "'", high);
        }
        if (!(low < high)) {
            throw new InvalidInputException("'" + name + "' is bounded from " + Numbers.show(low) + " to "
                    + Numbers.show(high) + "; give a lower bound below the upper");
        }
        if (kind == Kind.ANGLE && (low < -Math.PI || high > Math.PI)) {
            throw new InvalidInputException(
                    "the angle '" + name + "' is bounded beyond pi, where it wraps; make it a bounded coordinate");
        }
    }

    /** Returns an axis of the workspace. */
    public static Coordinate position(String name) {
        return new Coordinate(name, Kind.POSITION, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns an angle that turns freely. */
    public static Coordinate angle(String name) {
        return angle(name, -Math.PI, Math.PI);
    }

    /** Returns an angle that must stay within bounds. */
    public static Coordinate angle(String name, double low, double high) {
        return new Coordinate(name, Kind.ANGLE, low, high);
    }

    /** Returns a number that must stay within bounds. Those of a state may be infinite. */
    public static Coordinate bounded(String name, double low, double high) {
        return new Coordinate(name, Kind.BOUNDED, low, high);
    }

    /** Returns a number that must stay within ±limit. */
    public static Coordinate bounded(String name, double limit) {
        return bounded(name, -limit, limit);
    }

    /** Returns one component of a unit quaternion. */
    public static Coordinate quaternion(String name) {
        return new Coordinate(name, Kind.QUATERNION, -1, 1);
    }
}
