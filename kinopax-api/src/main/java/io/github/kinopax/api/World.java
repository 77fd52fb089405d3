package io.github.kinopax.api;

import static io.github.kinopax.api.internal.ObstacleLayer.HIGH;
import static io.github.kinopax.api.internal.ObstacleLayer.RADIUS;
import static io.github.kinopax.api.internal.ObstacleLayer.STRIDE;

import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.internal.Naming;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.api.internal.Polygons;
import io.github.kinopax.api.internal.Prism;
import io.github.kinopax.api.internal.Prisms;
import io.github.kinopax.api.internal.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A workspace and its obstacles. It is immutable. It is indexed at its first use, for all planners and checkers, and
 * keeps that index for as long as it lives.
 *
 * <p>Obstacles are closed sets: touching one is a collision. Each is bounded by the points within a radius of a box along the
 * axes, which is the exact shape of such a box, of a sphere and of a point of a cloud. A 2D world lies in the plane z = 0.
 */
public final class World {
    /** The most obstacles that a world may hold. */
    public static final int MAX_OBSTACLES = 10_000_000;

    /** The most maps. */
    public static final int MAX_MAPS = 8;

    /** The most corners of a convex piece of a polygon. */
    private static final int PIECE_CORNERS = 12;

    /** The largest obstacle, in sides of the workspace. */
    private static final double MAX_SIZE = 1e9;

    private static final World NONE = new Builder(new double[0], new double[0], null, 1).build();

    static {
        ObstacleLayer.reveal(world -> world.obstacles, world -> world.maps, world -> world.nextNumber - 1);
    }

    private final List<Double> min;
    private final List<Double> max;
    private final ObstacleLayer obstacles;
    private final List<Raster> maps;

    /** What messages will call the next obstacle that is added. */
    private final int nextNumber;

    private World(Builder builder) {
        min = Numbers.list(builder.min);
        max = Numbers.list(builder.max);
        obstacles = builder.base != null && builder.count == 0
                ? builder.base
                : ObstacleLayer.stack(builder.base, builder.obstacles, builder.count, builder.names, builder.prisms);
        maps = List.copyOf(builder.maps);
        nextNumber = builder.naming.numberAfter(builder.first + builder.count);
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
        return new Builder(low, high, null, 1);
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
        Builder builder = new Builder(Numbers.finite("min", min), Numbers.finite("max", max), obstacles, nextNumber);
        builder.maps.addAll(maps);
        return builder;
    }

    /** Returns this world with another map in place of its only one, at the same heights. Nothing is indexed again. */
    public World withMap(OccupancyMap map) {
        if (maps.size() != 1) {
            throw new InvalidInputException(
                    Subject.WORLD, "the world has " + maps.size() + " maps, not one to replace; build it anew");
        }
        Raster old = maps.get(0);
        Builder builder = toBuilder();
        builder.maps.set(0, map.raster(old.box()[2], old.box()[HIGH + 2], old.name()));
        return builder.build();
    }

    /** Returns 2, 3, or 0 where there is no workspace. */
    public int dimension() {
        return min.size();
    }

    /** Returns the workspace's lower corner. */
    public List<Double> min() {
        return min;
    }

    /** Returns the workspace's upper corner. */
    public List<Double> max() {
        return max;
    }

    /** Returns the number of obstacles. Each point of a cloud, triangle of a mesh and convex piece of a polygon is one. Each map is one, and maps come last. */
    public int obstacleCount() {
        return obstacles.end() + maps.size();
    }

    /** Returns a coordinate, from 0 to 2, of the lower corner of an obstacle's box. */
    public double obstacleMin(int obstacle, int axis) {
        return bound(obstacle, Objects.checkIndex(axis, 3));
    }

    /** Returns a coordinate, from 0 to 2, of the upper corner of an obstacle's box. */
    public double obstacleMax(int obstacle, int axis) {
        return bound(obstacle, HIGH + Objects.checkIndex(axis, 3));
    }

    /** Returns how far an obstacle reaches beyond its box. */
    public double obstacleRadius(int obstacle) {
        return obstacle < obstacles.end() ? obstacles.get(obstacle, RADIUS) : 0;
    }

    private double bound(int obstacle, int column) {
        return obstacle < obstacles.end()
                ? obstacles.get(obstacle, column)
                : maps.get(obstacle - obstacles.end()).box()[column];
    }

    /**
     * Names an obstacle for a message: {@code obstacle 12 (forest.csv:12)}. The number counts from 1 in the order of adding, and
     * takes a polygon, a mesh or a map for one.
     */
    public String describe(int obstacle) {
        return obstacle < obstacles.end() || maps.isEmpty()
                ? obstacles.describe(obstacle)
                : maps.get(obstacle - obstacles.end()).name();
    }

    /** Collects the obstacles of a world. */
    public static final class Builder {
        private final double[] min;
        private final double[] max;
        private final @Nullable ObstacleLayer base;
        private final int first;
        private final Map<Integer, Naming> names = new TreeMap<>();
        private final Map<Integer, Prisms> prisms = new TreeMap<>();
        private final List<Raster> maps = new ArrayList<>();
        private double[] obstacles = new double[0];
        private int count;
        private Naming naming;

        private Builder(double[] min, double[] max, @Nullable ObstacleLayer base, int number) {
            this.base = base;
            first = base == null ? 0 : base.end();
            this.min = min;
            this.max = max;
            naming = Naming.from(first, number);
            names.put(first, naming);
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
            requireResolvable(2 * radius);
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

        /** Adds a box around a pose's centre, given its full side along each of its own axes. */
        public Builder box(Pose pose, double... size) {
            double[] half = Arrays.copyOf(point("a box's size", Numbers.list(size)), 3);
            Arrays.setAll(half, axis -> Numbers.notNegative("a box's side", half[axis]) / 2);
            double[] corners = {-half[0], -half[1], half[0], -half[1], half[0], half[1], -half[0], half[1]};
            Prism box = new Prism(frame(pose), corners, 0, half[2]);
            boolean aligned = IntStream.range(3, 12).allMatch(i -> box.frame()[i] == Math.rint(box.frame()[i]));
            double[] bounds = new double[6];
            box.bound(bounds, 0);
            return aligned
                    ? box(Arrays.copyOf(bounds, min.length), Arrays.copyOfRange(bounds, HIGH, HIGH + min.length))
                    : add(Prisms.of(List.of(box)));
        }

        /** Adds a cylinder around a pose's centre and along its z. In 2D that is a disc. */
        public Builder cylinder(Pose pose, double radius, double height) {
            Prism cylinder = new Prism(
                    frame(pose),
                    new double[0],
                    Numbers.notNegative("an obstacle's radius", radius),
                    Numbers.notNegative("a cylinder's height", height) / 2);
            return min.length == 2 ? sphere(pose.center(), radius) : add(Prisms.of(List.of(cylinder)));
        }

        /** Adds a solid polygon, of x and y for each point. It may be concave, and of either winding. In 3D it fills the workspace's height. */
        public Builder polygon(List<double[]> points) {
            return polygon(points, wholeHeight(0), wholeHeight(1));
        }

        /** Adds a polygon between two heights, which a 2D world ignores. */
        public Builder polygon(List<double[]> points, double bottom, double top) {
            double[] heights = heights(bottom, top);
            for (double[] point : points) {
                Numbers.between("the number of coordinates of a polygon's point", point.length, 2, 2);
            }
            double[] xy = points.stream()
                    .flatMapToDouble(Arrays::stream)
                    .map(value -> Numbers.finite("a coordinate of a polygon's point", value))
                    .toArray();
            List<Prism> pieces = new ArrayList<>();
            for (List<Integer> piece : Polygons.pieces(xy, PIECE_CORNERS)) {
                double[] frame = Pose.at(
                                xy[2 * piece.get(0)], xy[2 * piece.get(0) + 1], heights[0] / 2 + heights[1] / 2)
                        .frame();
                double[] corners = new double[2 * piece.size()];
                Arrays.setAll(corners, i -> xy[2 * piece.get(i / 2) + i % 2] - frame[i % 2]);
                pieces.add(new Prism(frame, corners, 0, heights[1] / 2 - heights[0] / 2));
            }
            if (pieces.isEmpty()) {
                throw new InvalidInputException(
                        Subject.WORLD, "a polygon has no area; for a thin wall give a box with a side of 0");
            }
            return add(Prisms.of(pieces));
        }

        /** Adds a mesh to a 3D world. */
        public Builder mesh(Mesh mesh) {
            if (min.length != 3) {
                throw new InvalidInputException(
                        Subject.WORLD, "a mesh needs a 3D workspace; in the plane give its outline as a polygon");
            }
            return add(mesh.surface);
        }

        /** Adds the cells of a map that are obstacles. In 3D they fill the workspace's height. Beyond the map is free space. */
        public Builder map(OccupancyMap map) {
            return map(map, wholeHeight(0), wholeHeight(1));
        }

        /** Adds a map between two heights, which a 2D world ignores. */
        public Builder map(OccupancyMap map, double bottom, double top) {
            Numbers.between("the number of a world's maps", maps.size() + 1, 1, MAX_MAPS);
            double[] heights = heights(bottom, top);
            name(naming.next(first + count, true));
            maps.add(map.raster(heights[0], heights[1], naming.describe(naming.origin())));
            name(naming.next(first + count, false));
            return this;
        }

        /** Returns a height below the workspace, or one above it, by as much again. */
        private double wholeHeight(int side) {
            return min.length < 3 ? 0 : side == 0 ? 2 * min[2] - max[2] : 2 * max[2] - min[2];
        }

        private double[] heights(double bottom, double top) {
            if (min.length == 0
                    || Numbers.finite("an obstacle's bottom", bottom) > Numbers.finite("an obstacle's top", top)) {
                throw new InvalidInputException(
                        Subject.WORLD,
                        min.length == 0
                                ? "an obstacle needs a workspace; begin with World.between"
                                : "an obstacle's bottom is above its top; give the lower height first");
            }
            return min.length == 2 ? new double[2] : new double[] {bottom, top};
        }

        private double[] frame(Pose pose) {
            point("an obstacle's centre", pose.center());
            double[] frame = pose.frame();
            if (min.length == 2 && (frame[5] != 0 || frame[8] != 0)) {
                throw new InvalidInputException(
                        Subject.WORLD, "an obstacle is tilted out of a 2D workspace; turn it by a heading alone");
            }
            return frame;
        }

        /** Rounding would hide contacts with a larger obstacle. A box along the axes is only compared with, and may be of any size. */
        private void requireResolvable(double size) {
            double side = 0;
            for (int axis = 0; axis < min.length; axis++) {
                side = Math.max(side, max[axis] - min[axis]);
            }
            if (!(size <= MAX_SIZE * side)) {
                throw new InvalidInputException(
                        Subject.WORLD,
                        "an obstacle is " + Numbers.show(size) + " across, over " + Numbers.show(MAX_SIZE)
                                + " times the workspace's side; check its units, or make it smaller");
            }
        }

        private Builder add(Prisms run) {
            double[] bounds = new double[6];
            double size = 0;
            for (int i = 0; i < run.count(); i++) {
                run.get(i).bound(bounds, 0);
                for (int axis = 0; axis < 3; axis++) {
                    size = Math.max(size, bounds[HIGH + axis] - bounds[axis]);
                }
            }
            requireResolvable(size);
            int number = first + count;
            int at = reserve(run.count());
            for (int i = 0; i < run.count(); i++) {
                run.get(i).bound(obstacles, at + i * STRIDE);
            }
            prisms.put(number, run);
            name(naming.next(number, true));
            name(naming.next(first + count, false));
            return this;
        }

        private void name(Naming next) {
            naming = next;
            names.put(next.first(), next);
        }

        /** Says where the obstacles added from here on come from. The first of them has the index 0. */
        public Builder source(IntFunction<String> placeOfObstacle) {
            name(naming.next(first + count, placeOfObstacle));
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
