package io.github.kinopax.api;

import static io.github.kinopax.api.internal.ObstacleLayer.HIGH;
import static io.github.kinopax.api.internal.ObstacleLayer.RADIUS;
import static io.github.kinopax.api.internal.ObstacleLayer.STRIDE;

import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.ObstacleLayer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A workspace and its obstacles. It is immutable. It is indexed at its first use, for all planners and checkers, and
 * keeps that index for as long as it lives.
 *
 * <p>Every obstacle is the closed set of points within a radius of an axis-aligned box: a box has no radius, and a
 * sphere or a point of a cloud has a box of no size. Touching one is a collision. A 2D world lies in the plane z = 0.
 */
public final class World {
    /** The most obstacles that a world may hold. */
    public static final int MAX_OBSTACLES = 10_000_000;

    private static final World NONE = new Builder(new double[0], new double[0], null).build();

    static {
        ObstacleLayer.reveal(world -> world.obstacles);
    }

    private final double[] min;
    private final double[] max;
    private final ObstacleLayer obstacles;

    private World(Builder builder) {
        min = builder.min;
        max = builder.max;
        obstacles = builder.base != null && builder.count == 0
                ? builder.base
                : ObstacleLayer.stack(builder.base, builder.obstacles, builder.count, builder.sources);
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
        return new Builder(low, high, null);
    }

    /** Starts a world as {@link #between(List, List)} does. */
    public static Builder between(double[] min, double[] max) {
        return between(Numbers.list(min), Numbers.list(max));
    }

    /** Returns the world of a model that has neither a position nor a body. */
    public static World none() {
        return NONE;
    }

    /**
     * Returns a builder that holds this world's workspace and obstacles. Adding a few to a large world neither copies
     * the rest nor has them indexed again.
     */
    public Builder toBuilder() {
        return new Builder(min, max, obstacles).source(index -> "");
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
        return obstacles.end();
    }

    /** Returns a coordinate, from 0 to 2, of the lower corner of an obstacle's box. */
    public double obstacleMin(int obstacle, int axis) {
        return obstacles.get(obstacle, Objects.checkIndex(axis, 3));
    }

    /** Returns a coordinate, from 0 to 2, of the upper corner of an obstacle's box. */
    public double obstacleMax(int obstacle, int axis) {
        return obstacles.get(obstacle, HIGH + Objects.checkIndex(axis, 3));
    }

    /** Returns how far an obstacle reaches beyond its box. */
    public double obstacleRadius(int obstacle) {
        return obstacles.get(obstacle, RADIUS);
    }

    /** Names an obstacle for a message, counting from 1: {@code obstacle 12 (forest.csv:12)}. */
    public String describe(int obstacle) {
        String place = obstacles.place(obstacle);
        return "obstacle " + (obstacle + 1) + (place.isEmpty() ? "" : " (" + place + ")");
    }

    /** Collects the obstacles of a world. */
    public static final class Builder {
        private final double[] min;
        private final double[] max;
        private final @Nullable ObstacleLayer base;
        private final int first;
        private final Map<Integer, IntFunction<String>> sources = new TreeMap<>();
        private double[] obstacles = new double[0];
        private int count;

        private Builder(double[] min, double[] max, @Nullable ObstacleLayer base) {
            this.base = base;
            first = base == null ? 0 : base.end();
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
                obstacles[at + HIGH + axis] = Math.max(a[axis], b[axis]);
            }
            return this;
        }

        /** Adds the box between two opposite corners. */
        public Builder box(double[] corner, double[] opposite) {
            return box(Numbers.list(corner), Numbers.list(opposite));
        }

        /** Adds a sphere, or a disc in 2D. */
        public Builder sphere(double[] center, double radius) {
            return sphere(Numbers.list(center), radius);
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
                System.arraycopy(points, i, obstacles, at + HIGH, dimension);
                obstacles[at + RADIUS] = radius;
            }
            return this;
        }

        /** Says where the obstacles added from here on come from. The first of them has the index 0. */
        public Builder source(IntFunction<String> placeOfObstacle) {
            sources.put(first + count, placeOfObstacle);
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
            if (more > MAX_OBSTACLES - first - count) {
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
