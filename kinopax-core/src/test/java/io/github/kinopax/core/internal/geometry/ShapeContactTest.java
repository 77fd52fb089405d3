package io.github.kinopax.core.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.Pose;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of body closes in on every kind of obstacle, in a workspace of 8 m. Bodies have sides of up to 1 m. */
class ShapeContactTest {
    private static final int TRIALS = 60;
    private static final int APPROACHES = 6;
    private static final double[] CENTER = {1000, -50, 0};

    /** What the brute force may be off by. */
    private static final double EXACT = 1e-7;

    private static final double SEARCH_ROUNDING = 3e-5;

    /** As in an OctoMap. */
    private static final double CUBE_SIDE = 0.2;

    enum Kind {
        POINT,
        SPHERE,
        ALIGNED_BOX,
        TURNED_BOX
    }

    enum Obstacle {
        TURNED_BOX,
        CYLINDER,
        POLYGON,
        TRIANGLE,
        MAP,
        CUBE
    }

    private final Random random = new Random(15);
    private int dimension;

    static Stream<Arguments> pairs() {
        return Stream.of(2, 3)
                .flatMap(dimension -> Arrays.stream(Obstacle.values())
                        .filter(obstacle ->
                                dimension == 3 || (obstacle != Obstacle.TRIANGLE && obstacle != Obstacle.CUBE))
                        .flatMap(obstacle ->
                                Arrays.stream(Kind.values()).map(kind -> Arguments.of(dimension, obstacle, kind))));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void noContactIsMissedAndNoneIsReportedFromAfar(int dimension, Obstacle obstacle, Kind kind) {
        this.dimension = dimension;
        int contacts = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            World.Builder world = World.between(
                    Arrays.copyOf(vector(-4, -4, -4, CENTER), dimension),
                    Arrays.copyOf(vector(4, 4, 4, CENTER), dimension));
            List<BruteShape> pieces = add(obstacle, world);
            WorldIndex index = WorldIndex.of(world.build(), () -> {});
            Proximity proximity = new Proximity(index, dimension);
            double size = kind == Kind.POINT || kind == Kind.SPHERE ? 0 : 0.5;
            double[] half = vector(between(0, size), between(0, size), between(0, size), new double[3]);
            double radius = kind == Kind.SPHERE ? between(0.01, 0.5) : 0;
            AlignedBox body = new AlignedBox(-half[0], -half[1], -half[2], half[0], half[1], half[2], radius);
            double[] pose = pose(around(2), kind == Kind.TURNED_BOX ? turn() : new double[] {0, 0, 0, 1});
            double[] target = around(obstacle == Obstacle.CUBE ? CUBE_SIDE / 2 : 0.5);
            for (int step = 0; step < APPROACHES; step++) {
                BruteShape core = BruteShape.box(pose, half[0], half[1], half[2]);
                double gap = distance(
                        core, Math.sqrt(Arrays.stream(half).map(h -> h * h).sum()), pieces);
                String what = "trial " + trial + ", step " + step + ", at " + gap;
                double margin = Math.max(0, gap - radius) + EXACT;
                assertThat(proximity.touched(body, margin, pose)).as(what).isNotNegative();
                assertThat(touches(index, kind, core, half, radius + margin))
                        .as(what)
                        .isTrue();
                if (gap <= radius + EXACT) {
                    contacts++;
                    break;
                }
                assertThat(proximity.clearance(body, pose, 0.1)).as(what).isCloseTo(gap - radius, within(EXACT));
                assertThat(proximity.touched(body, gap - radius - EXACT, pose))
                        .as(what)
                        .isEqualTo(Proximity.CLEAR);
                double tooShort = greatestClearReach(obstacle, kind, gap);
                assertThat(tooShort >= 0 && touches(index, kind, core, half, tooShort))
                        .as(what)
                        .isFalse();
                double[] way = vector(-pose[0], -pose[1], -pose[2], target);
                double length = Math.sqrt(Arrays.stream(way).map(w -> w * w).sum());
                for (int i = 0; i < 3; i++) {
                    pose[i] += way[i] / length * (gap - radius) * (step < APPROACHES - 3 ? 0.9 : 1.5);
                }
            }
        }
        // A point meets a triangle only by its margin.
        assertThat(contacts)
                .isGreaterThanOrEqualTo(kind == Kind.POINT && obstacle == Obstacle.TRIANGLE ? 0 : TRIALS / 10);
    }

    /** Returns the radius and margin up to which the search must find a gap clear. docs/backends.md states the same. */
    private double greatestClearReach(Obstacle obstacle, Kind kind, double gap) {
        double sure = gap - SEARCH_ROUNDING;
        if (kind == Kind.POINT || kind == Kind.SPHERE) {
            return sure;
        }
        return switch (obstacle) {
            case TURNED_BOX, POLYGON, TRIANGLE -> sure / 1.25;
            case CYLINDER -> dimension == 2 ? sure : sure - 0.03;
            case MAP -> kind == Kind.ALIGNED_BOX ? sure : sure / Math.sqrt(dimension);
            case CUBE -> kind == Kind.ALIGNED_BOX ? sure : sure - CUBE_SIDE;
        };
    }

    /** Pieces whose distance from the centre rules them out are skipped. */
    private static double distance(BruteShape core, double reach, List<BruteShape> pieces) {
        double[] at = core.pose();
        double least = Double.POSITIVE_INFINITY;
        for (BruteShape piece : pieces.stream()
                .sorted(Comparator.comparingDouble(piece -> piece.distance(at[0], at[1], at[2])))
                .toList()) {
            double fromCenter = piece.distance(at[0], at[1], at[2]);
            if (fromCenter - reach < least) {
                least = Math.min(least, reach == 0 ? fromCenter : piece.distance(core));
            }
        }
        return least;
    }

    /** The sweep is grown by the rounding of its own floats, as a search's is. */
    private static boolean touches(WorldIndex index, Kind kind, BruteShape core, double[] half, double radius) {
        float[] sweep = new float[Sweep.ORIENTED.size()];
        double[] pose = core.pose();
        for (int i = 0; i < 3; i++) {
            double extent = 0;
            for (int axis = 0; axis < 3; axis++) {
                extent += Math.abs(pose[3 + 3 * axis + i]) * half[axis];
                sweep[10 + 3 * axis + i] = (float) pose[3 + 3 * axis + i];
            }
            sweep[i] = (float) (pose[i] - CENTER[i] - extent);
            sweep[3 + i] = (float) (pose[i] - CENTER[i] + extent);
            sweep[7 + i] = (float) (pose[i] - CENTER[i]);
            sweep[19 + i] = (float) half[i];
        }
        sweep[6] = (float) (radius + 1e-6);
        return index.touches(kind == Kind.TURNED_BOX ? Sweep.ORIENTED : Sweep.ALIGNED, sweep, 0, 1);
    }

    private List<BruteShape> add(Obstacle obstacle, World.Builder world) {
        double[] at = around(0.2);
        double[] q = turn();
        double[] pose = pose(at, q);
        Pose placed = Pose.at(Arrays.copyOf(at, dimension)).withQuaternion(q[0], q[1], q[2], q[3]);
        double[] half = vector(between(0.1, 1), between(0.02, 1), between(0.02, 1), new double[3]);
        return switch (obstacle) {
            case TURNED_BOX -> {
                world.box(
                        placed,
                        Arrays.stream(half, 0, dimension).map(h -> 2 * h).toArray());
                yield List.of(BruteShape.box(pose, half[0], half[1], half[2]));
            }
            case CYLINDER -> {
                world.cylinder(placed, half[0], 2 * half[2]);
                yield List.of(new BruteShape(pose, new double[0], half[0], half[2]));
            }
            case TRIANGLE -> {
                double[] section = {0, 0, 2 * half[0], 0, between(-1, 1), random.nextInt(8) == 0 ? 1e-9 : 2 * half[1]};
                BruteShape triangle = new BruteShape(pose, section, 0, 0);
                world.mesh(Mesh.of(
                        IntStream.range(0, 3)
                                .mapToObj(k -> triangle.place(section[2 * k], section[2 * k + 1], 0))
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        new int[] {0, 1, 2}));
                yield List.of(triangle);
            }
            case CUBE -> {
                world.box(Pose.at(CENTER), CUBE_SIDE, CUBE_SIDE, CUBE_SIDE);
                yield List.of(BruteShape.box(
                        BruteShape.pose(CENTER, 0, 0, 0, 1), CUBE_SIDE / 2, CUBE_SIDE / 2, CUBE_SIDE / 2));
            }
            case POLYGON -> addStar(world, at, half[2]);
            case MAP -> addMap(world, at, half[2]);
        };
    }

    /** The triangles from a star's centre make it up. */
    private List<BruteShape> addStar(World.Builder world, double[] at, double halfHeight) {
        int count = 5 + random.nextInt(8);
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double angle = 2 * Math.PI * (k + between(0, 0.8)) / count;
            double length = between(0.1, 1.2);
            points.add(new double[] {at[0] + length * Math.cos(angle), at[1] + length * Math.sin(angle)});
        }
        List<BruteShape> fan = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] a = points.get(k);
            double[] b = points.get((k + 1) % count);
            double[] section = {0, 0, a[0] - at[0], a[1] - at[1], b[0] - at[0], b[1] - at[1]};
            fan.add(new BruteShape(BruteShape.pose(at, 0, 0, 0, 1), section, 0, halfHeight));
        }
        if (random.nextBoolean()) {
            Collections.reverse(points);
        }
        world.polygon(points, at[2] - halfHeight, at[2] + halfHeight);
        return fan;
    }

    /** Its runs of cells lie where four tiles meet. */
    private List<BruteShape> addMap(World.Builder world, double[] at, double halfHeight) {
        int side = 80;
        double cell = between(0.03, 0.12);
        double[] origin = {at[0] - 64 * cell, at[1] - 64 * cell};
        byte[] cells = new byte[side * side];
        List<BruteShape> runs = new ArrayList<>();
        for (int run = 0; run < 8; run++) {
            int column = 54 + random.nextInt(16);
            int row = 54 + random.nextInt(20);
            int length = 1 + random.nextInt(10);
            Arrays.fill(cells, row * side + column, row * side + column + length, (byte) (run % 2 == 0 ? 100 : -1));
            double[] middle = {origin[0] + (column + length / 2.0) * cell, origin[1] + (row + 0.5) * cell, at[2]};
            runs.add(BruteShape.box(BruteShape.pose(middle, 0, 0, 0, 1), length * cell / 2, cell / 2, halfHeight));
        }
        world.map(OccupancyMap.of(side, side, cell, origin, cells, 65), at[2] - halfHeight, at[2] + halfHeight);
        return runs;
    }

    private static double[] pose(double[] at, double[] q) {
        return BruteShape.pose(at, q[0], q[1], q[2], q[3]);
    }

    /** Some turns in space are about z alone, so that edges are parallel. */
    private double[] turn() {
        double tilt = dimension == 3 && random.nextInt(4) > 0 ? 1 : 0;
        return new double[] {
            tilt * random.nextGaussian(), tilt * random.nextGaussian(), random.nextGaussian(), random.nextGaussian()
        };
    }

    private double[] around(double reach) {
        return vector(between(-reach, reach), between(-reach, reach), between(-reach, reach), CENTER);
    }

    private double[] vector(double x, double y, double z, double[] from) {
        return new double[] {from[0] + x, from[1] + y, dimension == 3 ? from[2] + z : 0};
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }
}
