package io.github.kinopax.core.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Obstacles are planted at known places beside a hull's corners, which are listed one by one. */
class SweptHullTest {
    private static final int CASES = 5_000;
    private final Random random = new Random(1);
    private final SweptHull hull = new SweptHull();

    @ParameterizedTest
    @CsvSource({"2, 3", "2, 12", "3, 3", "3, 12"})
    void touchesWhatHoldsAnyOfItsPoints(int dimension, int width) {
        for (int i = 0; i < CASES; i++) {
            double[][] poses = poses(dimension, width);
            List<double[]> corners = corners(poses, width);
            double[] point = corners.get(random.nextInt(corners.size())).clone();
            for (int blend = random.nextInt(4); blend > 0; blend--) {
                double[] other = corners.get(random.nextInt(corners.size()));
                double share = random.nextDouble();
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] += share * (other[axis] - point[axis]);
                }
            }
            double radius = sizeOrNone();
            set(width, radius, poses);
            assertThat(touches(beyond(point, direction(dimension), radius, dimension)))
                    .as("case %d", i)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 3", "2, 12", "3, 3", "3, 12"})
    void isApartFromWhatLiesAHairBeyondItsFarthestCorner(int dimension, int width) {
        for (int i = 0; i < CASES; i++) {
            double[][] poses = poses(dimension, width);
            double[] direction = direction(dimension);
            double[] farthest = corners(poses, width).stream()
                    .max((a, b) -> Double.compare(Simplex.dot(a, 0, direction, 0), Simplex.dot(b, 0, direction, 0)))
                    .orElseThrow();
            double radius = sizeOrNone();
            set(width, radius, poses);
            assertThat(touches(beyond(farthest, direction, radius + 1e-6, dimension)))
                    .as("case %d", i)
                    .isFalse();
        }
    }

    /** Returns a world whose one obstacle begins at a distance from a point, and lies wholly beyond that. */
    private World beyond(double[] point, double[] direction, double distance, int dimension) {
        double[] near = new double[dimension];
        double[] far = new double[dimension];
        double radius = random.nextBoolean() ? 0 : random.nextDouble();
        for (int axis = 0; axis < dimension; axis++) {
            near[axis] = point[axis] + direction[axis] * (distance + radius);
            far[axis] = near[axis] + Math.copySign(10 * sizeOrNone(), direction[axis]);
        }
        World.Builder world = World.between(
                List.of(-9.0, -9.0, -9.0).subList(0, dimension),
                List.of(9.0, 9.0, 9.0).subList(0, dimension));
        return (radius > 0 ? world.cloud(near, radius) : world.box(Numbers.list(near), Numbers.list(far))).build();
    }

    private double sizeOrNone() {
        return random.nextInt(3) == 0 ? 0 : random.nextDouble();
    }

    private double[] direction(int dimension) {
        double[] direction = new double[3];
        direction[random.nextInt(dimension)] = random.nextBoolean() ? 1 : -1;
        for (int axis = 0; axis < dimension; axis++) {
            direction[axis] += sizeOrNone() * random.nextGaussian();
        }
        double length = Math.sqrt(Simplex.dot(direction, 0, direction, 0));
        for (int axis = 0; axis < 3; axis++) {
            direction[axis] /= length;
        }
        return direction;
    }

    /** Poses that are far apart, close together or the same, with flat and axis-aligned boxes among them. */
    private double[][] poses(int dimension, int width) {
        double[][] poses = new double[3][Poses.SIZE];
        double spread = sizeOrNone() * (random.nextBoolean() ? 1 : 1e-3);
        for (int i = 0; i < width; i++) {
            double shared = sizeOrNone() * random.nextGaussian();
            for (double[] pose : poses) {
                pose[i] = i % 3 < dimension ? shared + spread * random.nextGaussian() : 0;
            }
        }
        return poses;
    }

    private static List<double[]> corners(double[][] poses, int width) {
        List<double[]> corners = new ArrayList<>();
        for (double[] pose : poses) {
            for (int signs = 0; signs < 8; signs++) {
                double[] corner = {pose[0], pose[1], pose[2]};
                for (int i = 3; i < width; i++) {
                    corner[i % 3] += (signs >> (i / 3 - 1) & 1) == 0 ? pose[i] : -pose[i];
                }
                corners.add(corner);
            }
        }
        return corners;
    }

    /** The poses' axes are of any length, so the body is a cube of side 2, or a point. */
    private void set(int width, double radius, double[][] poses) {
        double half = width == Poses.SIZE ? 1 : 0;
        hull.set(new AlignedBox(-half, -half, -half, half, half, half, radius), poses, poses.length);
    }

    private boolean touches(World world) {
        return new Gjk()
                .touches(
                        hull, Gjk.reach(hull, 0), WorldIndex.of(world, () -> {}).shape(0));
    }
}
