package io.github.kinopax.api;

import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.internal.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A workspace and its obstacles. It is immutable.
 *
 * <p>Every obstacle is the closed set of points within a radius of an axis-aligned box: a box has no radius, and a
 * sphere or a point of a cloud has a box of no size. Touching one is a collision. A 2D world lies in the plane z = 0.
 */
public final class World {
    /** The most obstacles that a world may hold. */
    public static final int MAX_OBSTACLES = 10_000_000;

    private static final int STRIDE = 7;
    private static final int RADIUS = 6;
    private static final World NONE = new Builder(new double[0], new double[0]).build();

    private final double[] min;
    private final double[] max;
    private final double[] obstacles;
    private final NavigableMap<Integer, IntFunction<String>> sources;

    private World(Builder builder) {
        min = builder.min;
        max = builder.max;
        obstacles = Arrays.copyOf(builder.obstacles, builder.count * STRIDE);
        sources = new TreeMap<>(builder.sources);
    }

    /** Starts a 2D or 3D world whose corners bound the robot's position. Its body may overhang them. */
    public static Builder between(List<Double> min, List<Double> max) {
        if (min.size() != max.size() || min.size() < 2 || min.size() > 3) {
            throw new InvalidInputException(
                    Subject.WORLD,
                    "the workspace's min and max have " + min.size() + " and " + max.size()
                            + " numbers; give 2 of each or 3 of each");
        }
        double[] low = Numbers.finite("the workspace's min", min);
        double[] high = Numbers.finite("the workspace's max", max);
        for (int axis = 0; axis < low.length; axis++) {
            if (low[axis] >= high[axis]) {
                throw new InvalidInputException(
                        Subject.WORLD,
                        "the workspace from " + Numbers.show(low) + " to " + Numbers.show(high)
                                + " is empty; give a min below max on every axis");
            }
        }
        return new Builder(low, high);
    }

    /** Returns the world of a model that has neither a position nor a body. */
    public static World none() {
        return NONE;
    }

    /** Returns a builder that holds this world's workspace and obstacles. */
    public Builder toBuilder() {
        Builder builder = new Builder(min, max);
        builder.obstacles = obstacles.clone();
        builder.count = obstacleCount();
        builder.sources.putAll(sources);
        return builder.source(index -> "");
    }

    /** Returns 2, 3, or 0 where there is no workspace. */
    public int dimension() {
        return min.length;
    }

    /** Returns the workspace's lower corner. */
    public List<Double> min() {
        return Numbers.list(min);
    }

    /** Returns the workspace's upper corner. */
    public List<Double> max() {
        return Numbers.list(max);
    }

    /** Returns the number of obstacles, each point of a cloud being one. */
    public int obstacleCount() {
        return obstacles.length / STRIDE;
    }

    /** Returns a coordinate, from 0 to 2, of the lower corner of an obstacle's box. */
    public double obstacleMin(int obstacle, int axis) {
        return obstacles[obstacle * STRIDE + Objects.checkIndex(axis, 3)];
    }

    /** Returns a coordinate, from 0 to 2, of the upper corner of an obstacle's box. */
    public double obstacleMax(int obstacle, int axis) {
        return obstacles[obstacle * STRIDE + 3 + Objects.checkIndex(axis, 3)];
    }

    /** Returns how far an obstacle reaches beyond its box. */
    public double obstacleRadius(int obstacle) {
        return obstacles[obstacle * STRIDE + RADIUS];
    }

    /** Names an obstacle for a message, counting from 1: {@code obstacle 12 (forest.csv:12)}. */
    public String describe(int obstacle) {
        Map.Entry<Integer, IntFunction<String>> source = sources.floorEntry(obstacle);
        String place = source == null ? "" : source.getValue().apply(obstacle - source.getKey());
        return "obstacle " + (obstacle + 1) + (place.isEmpty() ? "" : " (" + place + ")");
    }

    /** Collects the obstacles of a world. */
    public static final class Builder {
        private final double[] min;
        private final double[] max;
        private final NavigableMap<Integer, IntFunction<String>> sources = new TreeMap<>();
        private double[] obstacles = new double[0];
        private int count;

        private Builder(double[] min, double[] max) {
            this.min = min;
            this.max = max;
        }

        /** Adds the box between two opposite corners, in any order. It may be of zero thickness. */
        public Builder box(List<Double> corner, List<Double> opposite) {
            double[] a = point("a box's corner", corner);
            double[] b = point("a box's corner", opposite);
            int at = reserve(1);
            for (int axis = 0; axis < a.length; axis++) {
                obstacles[at + axis] = Math.min(a[axis], b[axis]);
                obstacles[at + 3 + axis] = Math.max(a[axis], b[axis]);
            }
            return this;
        }

        /** Adds a sphere, or a disc in 2D. */
        public Builder sphere(List<Double> center, double radius) {
            return cloud(point("a sphere's centre", center), radius);
        }

        /** Adds a sphere around each point. The array lists the points in a row, 2 or 3 numbers to each. */
        public Builder cloud(double[] points, double radius) {
            Numbers.notNegative("an obstacle's radius", radius);
            int dimension = min.length;
            if (dimension == 0 || points.length % dimension != 0) {
                throw new InvalidInputException(
                        Subject.WORLD,
                        "a cloud has " + points.length + " numbers; give " + dimension + " for each point");
            }
            for (double value : points) {
                Numbers.finite("a coordinate of a cloud's point", value);
            }
            int at = reserve(points.length / dimension);
            for (int i = 0; i < points.length; i += dimension, at += STRIDE) {
                System.arraycopy(points, i, obstacles, at, dimension);
                System.arraycopy(points, i, obstacles, at + 3, dimension);
                obstacles[at + RADIUS] = radius;
            }
            return this;
        }

        /** Says where the obstacles added from here on come from. The first of them has the index 0. */
        public Builder source(IntFunction<String> placeOfObstacle) {
            sources.put(count, placeOfObstacle);
            return this;
        }

        /** Returns the world. */
        public World build() {
            return new World(this);
        }

        private double[] point(String what, List<Double> coordinates) {
            if (coordinates.size() != min.length || min.length == 0) {
                throw new InvalidInputException(
                        Subject.WORLD,
                        what + " has " + coordinates.size() + " numbers; give " + min.length
                                + ", as the workspace has");
            }
            return Numbers.finite(what, coordinates);
        }

        private int reserve(int more) {
            if (more > MAX_OBSTACLES - count) {
                throw new InvalidInputException(
                        Subject.WORLD, "the world has more than " + MAX_OBSTACLES + " obstacles; thin them out");
            }
            int at = count * STRIDE;
            count += more;
            if (count * STRIDE > obstacles.length) {
                obstacles = Arrays.copyOf(obstacles, Math.max(count * STRIDE, at + at / 2));
            }
            return at;
        }
    }
}
