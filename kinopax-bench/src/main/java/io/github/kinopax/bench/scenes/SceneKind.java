package io.github.kinopax.bench.scenes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The families of generated scenes. A seed gives one scene, on any JVM. */
public enum SceneKind {
    /** A maze of 3 to 5 rooms a side on one or two floors, with one way between any two rooms. */
    MAZE,
    /** One to three walls, each with a slit 0.015 to 0.04 wide, at any offset and along either axis. */
    SLITS,
    /** A cup around the start that opens away from the goal, and in half the scenes one around the goal too. */
    CUPS,
    /** From 50 to 400 boxes that together fill about a quarter of the cube. */
    CLUTTER;

    private static final double WALL = 0.02;

    /** Returns the scene of a seed. */
    public Layout generate(long seed) {
        // The first draws of Random are alike for neighbouring seeds, unless those are spread out.
        Random random = new Random(seed * 0x9E3779B97F4A7C15L + ordinal());
        return switch (this) {
            case MAZE -> maze(random);
            case SLITS -> slits(random);
            case CUPS -> cups(random);
            case CLUTTER -> clutter(random);
        };
    }

    private static Layout maze(Random random) {
        int[] rooms = {3 + random.nextInt(3), 3 + random.nextInt(3), 1 + random.nextInt(2)};
        int[] strides = {1, rooms[0], rooms[0] * rooms[1]};
        int count = strides[2] * rooms[2];
        List<int[]> walls = new ArrayList<>();
        int[] group = new int[count];
        for (int room = 0; room < count; room++) {
            group[room] = room;
            for (int axis = 0; axis < 3; axis++) {
                if (room / strides[axis] % rooms[axis] < rooms[axis] - 1) {
                    walls.add(new int[] {room, axis});
                }
            }
        }
        Collections.shuffle(walls, random);
        List<double[]> boxes = new ArrayList<>();
        for (int[] wall : walls) {
            if (!join(group, wall[0], wall[0] + strides[wall[1]])) {
                double[] room = new double[6];
                for (int axis = 0; axis < 3; axis++) {
                    room[axis] = (double) (wall[0] / strides[axis] % rooms[axis]) / rooms[axis];
                    room[3 + axis] = room[axis] + 1.0 / rooms[axis];
                }
                boxes.add(side(room, wall[1], 1));
            }
        }
        double[] start = {0.5 / rooms[0], 0.5 / rooms[1], between(random, 0.1, 0.4)};
        return new Layout(boxes, start, new double[] {1 - start[0], 1 - start[1], between(random, 0.6, 0.9)});
    }

    /** Unites the groups of two rooms, and returns whether they were apart. */
    private static boolean join(int[] group, int a, int b) {
        int from = group[a];
        int to = group[b];
        for (int room = 0; room < group.length; room++) {
            group[room] = group[room] == from ? to : group[room];
        }
        return from != to;
    }

    private static Layout slits(Random random) {
        int walls = 1 + random.nextInt(3);
        List<double[]> boxes = new ArrayList<>();
        for (int wall = 0; wall < walls; wall++) {
            double x = 0.1 + 0.8 * (wall + 1) / (walls + 1) + between(random, -0.02, 0.02);
            double half = between(random, 0.005, 0.06) / walls;
            int across = 1 + random.nextInt(2);
            double[] below = {x - half, 0, 0, x + half, 1, 1};
            double[] above = below.clone();
            below[3 + across] = between(random, 0.1, 0.86);
            above[across] = below[3 + across] + between(random, 0.015, 0.04);
            boxes.add(below);
            boxes.add(above);
        }
        return new Layout(boxes, pointAt(random, 0.08), pointAt(random, 0.92));
    }

    private static Layout cups(Random random) {
        double[] start = {0.3, between(random, 0.35, 0.65), between(random, 0.35, 0.65)};
        double[] goal = {0.72, between(random, 0.35, 0.65), between(random, 0.35, 0.65)};
        List<double[]> boxes = new ArrayList<>(cup(random, start, 0));
        if (random.nextBoolean()) {
            boxes.addAll(cup(random, goal, 1));
        }
        return new Layout(boxes, start, goal);
    }

    /** Returns five sides of a box around a point. It is open at its lower (0) or upper (1) end along x. */
    private static List<double[]> cup(Random random, double[] inside, int open) {
        double[] box = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = inside[axis] - between(random, 0.08, axis == 0 ? 0.17 : 0.25);
            box[3 + axis] = inside[axis] + between(random, 0.08, axis == 0 ? 0.17 : 0.25);
        }
        return List.of(side(box, 0, 1 - open), side(box, 1, 0), side(box, 1, 1), side(box, 2, 0), side(box, 2, 1));
    }

    private static Layout clutter(Random random) {
        double[] start = pointAt(random, 0.08);
        double[] goal = pointAt(random, 0.92);
        int count = 50 + random.nextInt(351);
        double typical = StrictMath.cbrt(0.3 / count);
        List<double[]> boxes = new ArrayList<>();
        while (boxes.size() < count) {
            double[] box = new double[6];
            for (int axis = 0; axis < 3; axis++) {
                double centre = random.nextDouble();
                double half = typical * between(random, 0.15, 0.85);
                box[axis] = centre - half;
                box[3 + axis] = centre + half;
            }
            if (!isNear(box, start) && !isNear(box, goal)) {
                boxes.add(box);
            }
        }
        return new Layout(boxes, start, goal);
    }

    private static boolean isNear(double[] box, double[] point) {
        boolean near = true;
        for (int axis = 0; axis < 3; axis++) {
            near &= point[axis] > box[axis] - Layout.GOAL_RADIUS && point[axis] < box[3 + axis] + Layout.GOAL_RADIUS;
        }
        return near;
    }

    /** Returns the wall along a box's lower (0) or upper (1) side across an axis. */
    private static double[] side(double[] box, int across, int end) {
        double[] wall = box.clone();
        wall[across] = box[3 * end + across];
        wall[3 + across] = wall[across];
        for (int axis = 0; axis < 3; axis++) {
            wall[axis] -= WALL / 2;
            wall[3 + axis] += WALL / 2;
        }
        return wall;
    }

    private static double[] pointAt(Random random, double x) {
        return new double[] {x, between(random, 0.1, 0.9), between(random, 0.1, 0.9)};
    }

    private static double between(Random random, double low, double high) {
        return low + (high - low) * random.nextDouble();
    }
}
