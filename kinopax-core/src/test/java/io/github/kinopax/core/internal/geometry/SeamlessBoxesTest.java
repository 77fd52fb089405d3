package io.github.kinopax.core.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.World;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeamlessBoxesTest {
    private static final List<Expr> ORIGIN = List.of(Expr.constant(0), Expr.constant(0));
    private static final Body POINT = Body.point(ORIGIN);
    private static final Body SQUARE = Body.box(ORIGIN, Rotation.identity(), 1, 1);

    /** A block with two shallower ones against its right face, one on half its top, and the floor below. */
    private static final World BLOCKS = World.between(at(-9, -9), at(9, 9))
            .box(at(0, -9), at(1, 1))
            .box(at(1, -9), at(4, 0))
            .box(at(1, 0), at(3, 1))
            .box(at(0, 1), at(0.5, 2))
            .build();

    private static SeamlessBoxes of(World world, Body body) {

        return new SeamlessBoxes(
                world, Frame.of(world), WorldIndex.of(world, () -> {}), List.of(AlignedBox.of(body)), () -> {});
    }

    @Test
    void aFaceMovesAsFarAsAllOfItIsCovered() {
        assertThat(corners(of(BLOCKS, POINT), 0)).containsExactly(0, -27, 0, 3, 1, 0);
    }

    @Test
    void nothingGrowsForABodyWithCorners() {
        assertThat(corners(of(BLOCKS, SQUARE), 0)).containsExactly(0, -9, 0, 1, 1, 0);
    }

    @Test
    void growingTakesNoFreeSpace() {
        Random random = new Random(1);
        int grown = 0;
        for (int trial = 0; trial < 100; trial++) {
            World.Builder builder = World.between(at(-3, -3, -3), at(3, 3, 3));
            for (int i = 0; i < 40; i++) {
                double[] low = random.ints(3, -4, 3).asDoubleStream().toArray();
                builder.box(
                        at(low),
                        at(DoubleStream.of(low).map(v -> v + random.nextInt(4)).toArray()));
            }
            World world = builder.build();
            SeamlessBoxes solids = of(world, POINT);
            for (int obstacle = 0; obstacle < world.obstacleCount(); obstacle++) {
                double[] box = corners(solids, obstacle);
                for (int sample = 0; sample < 20; sample++) {
                    double[] point = IntStream.range(0, 3)
                            .mapToDouble(i -> box[i] + random.nextDouble() * (Math.min(box[3 + i], 3) - box[i]))
                            .map(v -> Math.max(v, -3))
                            .toArray();
                    if (IntStream.range(0, 3).allMatch(i -> point[i] <= box[3 + i])) {
                        assertThat(IntStream.range(0, world.obstacleCount())).anyMatch(o -> holds(world, o, point));
                        grown += holds(world, obstacle, point) ? 0 : 1;
                    }
                }
            }
        }
        assertThat(grown).as("samples in what has grown").isGreaterThan(1000);
    }

    private static boolean holds(World world, int obstacle, double[] point) {
        return IntStream.range(0, 3)
                .allMatch(
                        i -> world.obstacleMin(obstacle, i) <= point[i] && point[i] <= world.obstacleMax(obstacle, i));
    }

    private static double[] corners(SeamlessBoxes solids, int obstacle) {
        Convex box = solids.shape(obstacle);
        return IntStream.range(0, 6)
                .mapToDouble(i -> i < 3 ? box.low(i) : box.high(i - 3))
                .toArray();
    }

    private static List<Double> at(double... coordinates) {
        return DoubleStream.of(coordinates).boxed().toList();
    }
}
