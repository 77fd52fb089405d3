package io.github.kinopax.core.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.core.internal.backend.Slabs;
import io.github.kinopax.core.internal.backend.TapeInterpreter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the narrow phase against geometry in doubles, and each index against a test of every obstacle. */
class WorldIndexTest {

    private static final TapeInterpreter SLAB_TAPE = new TapeInterpreter(Slabs.tape(new int[] {0}));

    private final Random random = new Random(3);

    @ParameterizedTest
    @CsvSource({
        "3, 5000, 1",
        "2, 1, 1",
        "3, 64, 1",
        "2, 65, 1e3",
        "3, 512, 1e-3",
        "3, 513, 1",
        "2, 3000, 1e-3",
        "2, 600, 1"
    })
    void everyIndexFindsWhatATestOfEveryObstacleFinds(int dimension, int count, double unit) {
        World world = world(dimension, count, unit);
        compareWithEveryObstacle(world, dimension, unit);
    }

    /** An index that has been busy screens by {@link FreeCubes} first. */
    @ParameterizedTest
    @CsvSource({"2, 40", "3, 3", "3, 200"})
    void aBusyIndexFindsTheSame(int dimension, int count) {
        World world = world(dimension, count, 1);
        int lanes = SlabMasks.LANES_BEFORE_CUBES;
        WorldIndex.of(world, () -> {}).collide(Sweep.ALIGNED, new float[lanes], 0, 0, 0, 0, lanes, new int[lanes]);
        compareWithEveryObstacle(world, dimension, 1);
    }

    @Test
    void aWorldThatGrowsKeepsItsLongLayersAndFindsWhatTheyAllHold() {
        World world = world(3, 6000, 1);
        Obstacles first = WorldIndex.of(world, () -> {}).layers().get(0);
        for (int added : new int[] {600, 10, 10}) {
            world = world.toBuilder()
                    .cloud(random.doubles(3L * added, -10, 10).toArray(), 0.4)
                    .build();
            assertThat(WorldIndex.of(world, () -> {}).layers().get(0)).isSameAs(first);
            compareWithEveryObstacle(world, 3, 1);
        }
        assertThat(WorldIndex.of(world, () -> {}).layers())
                .extracting(Obstacles::count)
                .containsExactly(6000, 600, 20);
    }

    @Test
    void indexingGoesOnWhereItWasCutShort() {
        World world = world(3, 20_000, 1);
        int[] checkpoints = {0};
        Obstacles.Grid whole = WorldIndex.of(world, () -> checkpoints[0]++).grid();
        ObstacleLayer.of(world).forget();
        for (int i = 0; i < checkpoints[0]; i++) {
            assertThatThrownBy(() -> WorldIndex.of(world, () -> {
                        throw new IllegalStateException("over");
                    }))
                    .hasMessage("over");
        }
        WorldIndex resumed = WorldIndex.of(world, () -> {
            throw new AssertionError("work was lost");
        });
        assertThat(checkpoints[0]).isGreaterThan(20);
        assertThat(resumed.grid().entries()).isNotSameAs(whole.entries()).isEqualTo(whole.entries());
        compareWithEveryObstacle(world, 3, 1);
    }

    private void compareWithEveryObstacle(World world, int dimension, double unit) {
        int count = world.obstacleCount();
        WorldIndex index = WorldIndex.of(world, () -> {});
        float[] data = index.data();
        int contacts = 0;
        for (int i = 0; i < 1000; i++) {
            Sweep kind = Sweep.values()[i % 2];
            float[] sweep = sweep(dimension, unit, i % 4 < 2 ? corner(world, random.nextInt(count)) : null);
            BitSet touching = new BitSet();
            for (int obstacle = 0; obstacle < count; obstacle++) {
                touching.set(obstacle, Contact.touches(data, new float[0], obstacle, kind, sweep, 0, 1));
            }
            contacts += touching.isEmpty() ? 0 : 1;
            assertThat(index.touches(kind, sweep, 0, 1)).as("case %d", i).isEqualTo(!touching.isEmpty());
            assertThat(touchesInALane(index, kind, sweep)).as("case %d", i).isEqualTo(!touching.isEmpty());
            assertThat(without(touching, listed(index.grid(), sweep)))
                    .as("case %d", i)
                    .isEmpty();
            assertThat(without(touching, near(index, sweep))).as("case %d", i).isEmpty();
        }
        assertThat(contacts).isBetween(100, 950);
    }

    @Test
    void theNarrowPhaseFindsAnObstacleThatHoldsAnyPointOfASweep() {
        for (int i = 0; i < 20_000; i++) {
            float[] sweep = sweep(3, 1, null);
            double[] point = {sweep[7], sweep[8], sweep[9]};
            for (int side = 0; side < 3; side++) {
                double share = Math.max(-1, Math.min(random.nextDouble(-3, 3), 1));
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] += share * sweep[19 + side] * sweep[10 + 3 * side + axis];
                }
            }
            double[] direction = random.doubles(3, -1, 1).toArray();
            double length = Math.sqrt(Arrays.stream(direction).map(d -> d * d).sum());
            float[] obstacle = new float[Obstacles.STRIDE];
            obstacle[3] = random.nextInt(2) * random.nextFloat();
            for (int axis = 0; axis < 3; axis++) {
                double near = point[axis] + direction[axis] / length * (sweep[6] + obstacle[3] - 1e-5);
                double far = near + Math.copySign(random.nextInt(3), direction[axis]);
                obstacle[axis] = (float) Math.min(near, far);
                obstacle[4 + axis] = (float) Math.max(near, far);
            }
            assertThat(Contact.touches(obstacle, new float[0], 0, Sweep.values()[i % 2], sweep, 0, 1))
                    .as("case %d", i)
                    .isTrue();
        }
    }

    @Test
    void largeObstaclesDoNotMakeTheGridQuadratic() {
        int count = 20_000;
        World world = room(3, 1)
                .cloud(random.doubles(3L * count, -10, 10).toArray(), 8)
                .build();
        Obstacles.Grid grid = WorldIndex.of(world, () -> {}).grid();
        assertThat(grid.entries().length + grid.starts().length).isLessThan(20 * count);
    }

    private static World.Builder room(int dimension, double unit) {
        return World.between(Collections.nCopies(dimension, -10 * unit), Collections.nCopies(dimension, 10 * unit));
    }

    /** Spheres, points, boxes and walls, some outside the workspace and a few that run on for ever. */
    private World world(int dimension, int count, double unit) {
        World.Builder world = room(dimension, unit);
        double size = 2 * unit / Math.pow(count, 1.0 / dimension);
        for (int i = 0; i < count; i++) {
            double[] at = random.doubles(dimension, -12 * unit, 12 * unit).toArray();
            double[] opposite =
                    Arrays.stream(at).map(v -> v + size * random.nextInt(3)).toArray();
            opposite[0] = i % 1000 == 5 ? 1e30 : opposite[0];
            if (random.nextBoolean()) {
                world.cloud(at, size * random.nextInt(2));
            } else {
                world.box(Numbers.list(at), Numbers.list(opposite));
            }
        }
        return world.build();
    }

    private static double[] corner(World world, int obstacle) {
        double[] corner = new double[3];
        Arrays.setAll(corner, axis -> world.obstacleMin(obstacle, axis));
        corner[0] -= world.obstacleRadius(obstacle);
        return corner;
    }

    /** Returns the values of a turned box, anywhere or with its bounds just reaching a point. */
    private float[] sweep(int dimension, double unit, double @Nullable [] reached) {
        float[] sweep = new float[Sweep.ORIENTED.size()];
        double yaw = random.nextInt(4) * random.nextDouble();
        double pitch = dimension == 3 ? random.nextInt(4) * random.nextDouble() : 0;
        double cy = Math.cos(yaw);
        double sy = Math.sin(yaw);
        double cp = Math.cos(pitch);
        double sp = Math.sin(pitch);
        double[] axes = {cy * cp, sy * cp, -sp, -sy, cy, 0, cy * sp, sy * sp, cp};
        double size = unit * (random.nextInt(8) == 0 ? 2 : 0.1);
        sweep[6] = (float) (1e-4 * unit + size * random.nextInt(2));
        for (int i = 0; i < 9; i++) {
            sweep[10 + i] = (float) axes[i];
            sweep[19 + i / 3] = i / 3 < dimension ? (float) (size * random.nextInt(3)) : 0;
        }
        for (int axis = 0; axis < dimension; axis++) {
            float extent = 0;
            for (int side = 0; side < 3; side++) {
                extent += Math.abs(sweep[10 + 3 * side + axis]) * sweep[19 + side];
            }
            sweep[7 + axis] = reached == null
                    ? (float) (unit * random.nextDouble(-11, 11))
                    : (float) reached[axis] - (axis == 0 ? extent + sweep[6] : 0);
            sweep[axis] = sweep[7 + axis] - extent;
            sweep[3 + axis] = sweep[7 + axis] + extent;
        }
        return sweep;
    }

    private static boolean touchesInALane(WorldIndex index, Sweep kind, float[] sweep) {
        int status = sweep.length + Slabs.ROWS;
        float[] block = Arrays.copyOf(sweep, status + 1);
        System.arraycopy(SLAB_TAPE.run(sweep, index.scales()), 0, block, sweep.length, Slabs.ROWS);
        block[status] = 1;
        // It is the last of enough lanes for every kind of screening. The others have ended.
        int lanes = 40;
        float[] rows = new float[block.length * lanes];
        for (int row = 0; row < block.length; row++) {
            rows[(row + 1) * lanes - 1] = block[row];
        }
        index.collide(kind, rows, 0, sweep.length * lanes, status * lanes, lanes, lanes, new int[lanes]);
        return rows[rows.length - 1] == 0;
    }

    /** Reads a grid as its contract tells a device to. */
    private static BitSet listed(Obstacles.Grid grid, float[] sweep) {
        int[] range = new int[6];
        for (int i = 0; i < 6; i++) {
            float value = i < 3 ? sweep[i] - sweep[6] : sweep[i] + sweep[6];
            int cell = (int) ((value - grid.low()[i % 3]) * grid.scale()[i % 3]);
            range[i] = Math.max(0, Math.min(cell, grid.cells()[i % 3] - 1));
        }
        BitSet listed = new BitSet();
        for (int z = range[2]; z <= range[5]; z++) {
            for (int y = range[1]; y <= range[4]; y++) {
                int row = (z * grid.cells()[1] + y) * grid.cells()[0];
                for (int i = grid.starts()[row + range[0]]; i < grid.starts()[row + range[3] + 1]; i++) {
                    listed.set(grid.entries()[i]);
                }
            }
        }
        return listed;
    }

    private static BitSet near(WorldIndex index, float[] sweep) {
        BitSet near = new BitSet();
        index.anyNear(
                new AlignedBox(sweep[0], sweep[1], sweep[2], sweep[3], sweep[4], sweep[5], 0), sweep[6], obstacle -> {
                    near.set(obstacle);
                    return false;
                });
        return near;
    }

    private static int[] without(BitSet all, BitSet some) {
        return all.stream().filter(obstacle -> !some.get(obstacle)).toArray();
    }
}
