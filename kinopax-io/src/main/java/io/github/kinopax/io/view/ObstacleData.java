package io.github.kinopax.io.view;

import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.ObstacleLayer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A world's obstacles, sorted by how they are drawn. */
final class ObstacleData {
    /** More spheres of one radius in a row than this are drawn as a cloud, at one vertex each. */
    private static final int MOST_SPHERES_IN_A_ROW = 300;

    /** Beyond this the page shows every n-th obstacle and says so, since browsers refuse much larger pages. */
    private static final int MOST_SHOWN = 2_000_000;

    private final World world;
    private final Projection projection;
    private final PrismData prisms;
    private final int stride;

    /** Of the obstacles before the maps. */
    private final int count;

    ObstacleData(World world, Projection projection) {
        this.world = world;
        this.projection = projection;
        prisms = new PrismData(world, projection);
        count = ObstacleLayer.of(world).end();
        stride = Math.max(1, (count + MOST_SHOWN - 1) / MOST_SHOWN);
    }

    /** Returns a coordinate, with a height cut to the workspace's, since what fills that height reaches far beyond it. */
    static double cut(World world, int axis, double value) {
        return axis < 2 || world.dimension() < 3
                ? value
                : Math.min(Math.max(value, world.min().get(2)), world.max().get(2));
    }

    Map<String, Object> fields() {
        IntStream.Builder boxes = IntStream.builder();
        IntStream.Builder spheres = IntStream.builder();
        List<Map<String, Object>> clouds = new ArrayList<>();
        int shown = prisms.shown() + world.obstacleCount() - count;
        int first = 0;
        while (first < count) {
            if (prisms.has(first)) {
                first++;
                continue;
            }
            int end = endOfRun(first);
            boolean many = end - first > MOST_SPHERES_IN_A_ROW;
            int[] run = every(many ? stride : 1, first, end);
            double radius = world.obstacleRadius(first);
            if (!isRound(first)) {
                Arrays.stream(run).forEach(boxes);
            } else if (many) {
                clouds.add(Map.of("radius", projection.length(radius), "points", corners(run, false)));
            } else {
                Arrays.stream(run).forEach(spheres);
            }
            shown += run.length;
            first = end;
        }
        return Map.of(
                "count",
                world.obstacleCount(),
                "listed",
                ObstacleLayer.numberedIn(world),
                "shown",
                shown,
                "boxes",
                boxes(boxes.build().toArray()),
                "spheres",
                spheres(spheres.build().toArray()),
                "clouds",
                clouds,
                "triangles",
                prisms.vertices(),
                "occupied",
                new MapData(world, false).fields(projection),
                "unknown",
                new MapData(world, true).fields(projection));
    }

    private static int[] every(int step, int first, int end) {
        return IntStream.iterate(first, i -> i < end, i -> i + step).toArray();
    }

    /** Returns where the boxes, or the spheres of one radius, that begin at an obstacle end. */
    private int endOfRun(int first) {
        int end = first + 1;
        while (end < count
                && !prisms.has(end)
                && isRound(end) == isRound(first)
                && world.obstacleRadius(end) == world.obstacleRadius(first)) {
            end++;
        }
        return end;
    }

    private boolean isRound(int obstacle) {
        for (int axis = 0; axis < 3; axis++) {
            if (world.obstacleMin(obstacle, axis) != world.obstacleMax(obstacle, axis)) {
                return false;
            }
        }
        return true;
    }

    private Map<String, float[]> boxes(int[] obstacles) {
        return Map.of("min", corners(obstacles, false), "max", corners(obstacles, true));
    }

    private Map<String, float[]> spheres(int[] obstacles) {
        float[] radii = new float[obstacles.length];
        for (int i = 0; i < radii.length; i++) {
            radii[i] = (float) projection.length(world.obstacleRadius(obstacles[i]));
        }
        return Map.of("centers", corners(obstacles, false), "radii", radii);
    }

    private float[] corners(int[] obstacles, boolean upper) {
        float[] corners = new float[3 * obstacles.length];
        for (int i = 0; i < corners.length; i++) {
            int obstacle = obstacles[i / 3];
            corners[i] = projection.place(
                    i % 3, upper ? world.obstacleMax(obstacle, i % 3) : world.obstacleMin(obstacle, i % 3));
        }
        return corners;
    }
}
