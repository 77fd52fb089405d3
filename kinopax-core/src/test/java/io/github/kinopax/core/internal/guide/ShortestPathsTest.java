package io.github.kinopax.core.internal.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.search.Clock;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The guide's geometry, in the square from −1 to 1. */
class ShortestPathsTest {
    private static final Workspace SQUARE = new Workspace(2, new float[] {1, 1, 2}, 2);
    private static final Frame CENTERED = new Frame(new double[3], new double[] {1, 1, 0}, new double[0]);
    private static final float[] START = {-0.8f, 0, 0};
    private static final float[] GOAL = {0.8f, 0, 0};

    private final Clock clock = new Clock(Query.of(Problem.of(World.none(), List.of(0.0), Goal.anywhere())));
    private final Random random = new Random(7);

    private static World.Builder square() {
        return World.between(List.of(-1.0, -1.0), List.of(1.0, 1.0));
    }

    private static World.Builder wall(World.Builder world, double fromY, double toY) {
        return world.box(List.of(0.0, fromY), List.of(0.0, toY));
    }

    private Partition partition(World world, float clearance) {
        return new Partition(
                new KeptTree(Detail.FINE).of(WorldIndex.of(world, () -> {}), CENTERED, SQUARE, clearance, clock),
                clock);
    }

    private ShortestPaths routes(Partition cells) {
        return new ShortestPaths(
                cells, SQUARE.scale(), 0, new float[] {1, 1, 1}, START, GOAL, clock, new ShortestPaths.Memory());
    }

    private float way(World.Builder world, float clearance) {
        Partition cells = partition(world.build(), clearance);
        return routes(cells).from(cells.locate(START), START);
    }

    @Test
    void aHairlineSlitIsFoundAtAnyOffset() {
        for (int i = 0; i < 200; i++) {
            double y = 1.8 * random.nextDouble() - 0.9;
            double shortest = 2 * Math.hypot(0.8, y);
            double way = way(wall(wall(square(), -1, y), y + 1e-4, 1), 1e-6f);
            assertThat(way).as("slit at %s", y).isBetween(shortest - 1e-3, 1.25 * shortest + 0.25);
        }
    }

    @Test
    void aSlitNarrowerThanTheRobotIsPassedOver() {
        World.Builder world = wall(wall(square(), -1, -0.04), 0.04, 0.7);
        assertThat(way(world, 0.03f)).isLessThan(1.9f);
        assertThat((double) way(world, 0.05f)).isBetween(2 * Math.hypot(0.8, 0.75), 3.0);
    }

    @Test
    void aSealedWallIsDearButLeavesAWay() {
        assertThat(way(wall(square(), -1, 1), 1e-6f)).isFinite().isGreaterThan(20);
    }

    @Test
    void aDiscouragedWayGivesPlaceToAnother() {
        Partition cells = partition(wall(wall(square(), -1, -0.05), 0.05, 0.8).build(), 0.01f);
        ShortestPaths routes = routes(cells);
        int gap = cells.locate(new float[3]);
        int before = cells.locate(START);
        while (routes.next(before) != gap) {
            before = routes.next(before);
        }
        assertThat(routes.from(cells.locate(START), START)).isLessThan(2);
        routes.discourage(before);
        assertThat((double) routes.from(cells.locate(START), START)).isBetween(2 * Math.hypot(0.8, 0.8), 3.2);
    }

    @Test
    void aCastStopsWhereSmallStepsFirstMeetAnObstacle() {
        World.Builder builder = square();
        for (int i = 0; i < 8; i++) {
            double x = 1.5 * random.nextDouble() - 1;
            double y = 1.5 * random.nextDouble() - 1;
            builder.box(List.of(x, y), List.of(x + (i % 2 == 0 ? 0.5 : 0.1), y + (i % 2 == 0 ? 0.1 : 0.5)));
        }
        World world = builder.build();
        Partition cells = partition(world, 1e-6f);
        for (int i = 0; i < 100; i++) {
            float[] from = {random.nextFloat() - 0.5f, random.nextFloat() - 0.5f, 0};
            float[] move = {random.nextFloat() - 0.5f, random.nextFloat() - 0.5f, 0};
            double share = 0;
            while (share < 1 && !isInside(world, from[0] + share * move[0], from[1] + share * move[1])) {
                share += 1e-4;
            }
            assertThat((double) cells.cast(from, move, 1)).isCloseTo(share, within(1e-3));
        }
    }

    private static boolean isInside(World world, double x, double y) {
        for (int i = 0; i < world.obstacleCount(); i++) {
            if (x >= world.obstacleMin(i, 0)
                    && x <= world.obstacleMax(i, 0)
                    && y >= world.obstacleMin(i, 1)
                    && y <= world.obstacleMax(i, 1)) {
                return true;
            }
        }
        return false;
    }
}
