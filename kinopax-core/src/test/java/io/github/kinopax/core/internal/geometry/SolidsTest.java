package io.github.kinopax.core.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.Pose;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.internal.Polygons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which points meshes, polygons and maps hold. */
class SolidsTest {
    /** The triangles of a cube whose corner k has its coordinates in the bits of k. They face outward. */
    private static final int[] CUBE = {
        0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5
    };

    private final Random random = new Random(3);

    /** A cube around a point of the diagonal, with the first triangles facing inward. */
    private record Cube(double middle, double half, int flipped) {
        double depth(double[] p) {
            return half - Arrays.stream(p).map(x -> Math.abs(x - middle)).max().orElseThrow();
        }

        boolean holds(double[] p) {
            return depth(p) > 0;
        }
    }

    /** Each triangle has vertices of its own, as in an STL file. */
    private static Mesh mesh(int leftOut, Cube... cubes) {
        double[] vertices = new double[3 * CUBE.length * cubes.length];
        for (int i = 0; i < vertices.length; i++) {
            Cube cube = cubes[i / 3 / CUBE.length];
            int k = i / 3 % CUBE.length;
            int corner = CUBE[k / 3 < cube.flipped ? k + 2 - 2 * (k % 3) : k];
            vertices[i] = cube.middle + (((corner >> (i % 3)) & 1) == 0 ? -cube.half : cube.half);
        }
        return Mesh.of(
                vertices, IntStream.range(3 * leftOut, vertices.length / 3).toArray());
    }

    private static WorldIndex index(Mesh mesh) {
        World.Builder world = World.between(List.of(-4.0, -4.0, -4.0), List.of(4.0, 4.0, 4.0));
        return WorldIndex.of(
                world.sphere(List.of(3.0, 0.0, 0.0), 0.5).mesh(mesh).build(), () -> {});
    }

    /** The rays from a lattice pass through edges and corners, and along faces. */
    private void expectSolid(Predicate<double[]> inside, Cube... cubes) {
        WorldIndex straight = index(mesh(0, cubes));
        WorldIndex turned = index(mesh(0, cubes).placed(Pose.at(0.3, 0, -0.2).withQuaternion(1, 2, 3, 4)));
        BruteShape frame = BruteShape.box(BruteShape.pose(new double[] {0.3, 0, -0.2}, 1, 2, 3, 4), 0, 0, 0);
        for (int i = 0; i < 1500; i++) {
            double[] p = random.ints(3, -5, 6).mapToDouble(k -> k / 2.0).toArray();
            if (Arrays.stream(cubes).allMatch(cube -> cube.depth(p) != 0)) {
                int expected = inside.test(p) ? 1 : -1;
                assertThat(straight.enclosing(p)).as(Arrays.toString(p)).isEqualTo(expected);
                assertThat(turned.enclosing(frame.place(p[0], p[1], p[2])))
                        .as(Arrays.toString(p))
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void aClosedMeshIsSolidWhicheverWayItsTrianglesFace() {
        for (int flipped : new int[] {0, 1, 5, 12}) {
            Cube cube = new Cube(0, 2, flipped);
            expectSolid(cube::holds, cube);
        }
    }

    @Test
    void shellsThatOverlapAreTheirUnion() {
        for (int[] flipped : new int[][] {{0, 0}, {12, 12}, {0, 3}}) {
            Cube first = new Cube(-0.5, 1.5, flipped[0]);
            Cube second = new Cube(0.5, 1.5, flipped[1]);
            expectSolid(p -> first.holds(p) || second.holds(p), first, second);
        }
    }

    @Test
    void aShellThatFacesInwardHollowsOutAnother() {
        Cube outer = new Cube(0, 2, 0);
        Cube hollow = new Cube(0, 1, 12);
        expectSolid(p -> outer.holds(p) && !hollow.holds(p), outer, hollow);
        expectSolid(outer::holds, outer, new Cube(0, 1, 0));
    }

    @Test
    void aMeshWithAHoleHoldsNothing() {
        assertThat(index(mesh(1, new Cube(0, 2, 0))).enclosing(new double[] {0.1, 0.2, 0.3}))
                .isEqualTo(-1);
    }

    @Test
    void convexPiecesCoverAPolygonExactlyOnce() {
        for (int trial = 0; trial < 400; trial++) {
            double[] xy = trial % 2 == 0 ? skyline() : star();
            for (int i = 0; i < xy.length && trial % 4 < 2; i += 2) {
                xy[i] = 10 - xy[i];
            }
            List<Integer> all = IntStream.range(0, xy.length / 2).boxed().toList();
            List<List<Integer>> pieces = Polygons.pieces(xy, 12);
            for (List<Integer> piece : pieces) {
                assertThat(piece).hasSizeBetween(3, 12);
                for (int k = 0, n = piece.size(); k < n; k++) {
                    assertThat(area(xy, List.of(piece.get(k), piece.get((k + 1) % n), piece.get((k + 2) % n))))
                            .isGreaterThan(-1e-12);
                }
            }
            assertThat(pieces.stream().mapToDouble(piece -> area(xy, piece)).sum())
                    .isCloseTo(Math.abs(area(xy, all)), within(1e-9));
            List<Outline> outlines =
                    pieces.stream().map(piece -> new Outline(xy, piece)).toList();
            for (int i = 0; i < 40; i++) {
                double x = random.nextDouble(10);
                double y = random.nextDouble(10);
                assertThat(outlines.stream()
                                .filter(piece -> piece.contains(x, y))
                                .count())
                        .isEqualTo(new Outline(xy, all).contains(x, y) ? 1 : 0);
            }
        }
    }

    /** It has points that repeat, and many in a line. */
    private double[] skyline() {
        List<Integer> xy = new ArrayList<>(List.of(10, 0, 5, 0, 0, 0));
        for (int x = 0; x < 10; x++) {
            int height = 1 + random.nextInt(4);
            xy.addAll(List.of(x, height, x + 1, height));
        }
        return xy.stream().mapToDouble(value -> value).toArray();
    }

    private double[] star() {
        double[] xy = new double[2 * (4 + random.nextInt(40))];
        for (int i = 0; i < xy.length; i += 2) {
            double angle = 2 * Math.PI * (i + random.nextDouble()) / xy.length;
            double length = random.nextDouble(0.2, 5);
            xy[i] = 5 + length * Math.cos(angle);
            xy[i + 1] = 5 + length * Math.sin(angle);
        }
        return xy;
    }

    private static double area(double[] xy, List<Integer> ring) {
        double twice = 0;
        for (int k = 0; k < ring.size(); k++) {
            int a = 2 * ring.get(k);
            int b = 2 * ring.get((k + 1) % ring.size());
            twice += xy[a] * xy[b + 1] - xy[b] * xy[a + 1];
        }
        return twice / 2;
    }

    private record Outline(double[] xy, List<Integer> ring) {
        /** Counts the sides that a ray crosses. */
        boolean contains(double x, double y) {
            boolean inside = false;
            for (int k = 0; k < ring.size(); k++) {
                int a = 2 * ring.get(k);
                int b = 2 * ring.get((k + 1) % ring.size());
                inside ^= (xy[a + 1] > y) != (xy[b + 1] > y)
                        && x < xy[a] + (y - xy[a + 1]) / (xy[b + 1] - xy[a + 1]) * (xy[b] - xy[a]);
            }
            return inside;
        }
    }

    @Test
    void aPolygonThatCrossesItselfIsRefused() {
        double[][] polygons = {
            {0, 0, 2, 2, 2, 0, 0, 2},
            {0, 0, 1, 1, 2, 2, 2, 0, 1, 1, 0, 2},
            {0, 0, 1, 1, 4, 4, 4, -2, 1, 1, 0, 2},
            {0, 0, 4, 4, 4, -2, 1, 1, 0, 2},
            {0, 3, 2, -3, -3, 1, 3, 1, -2, -3}
        };
        for (double[] xy : polygons) {
            assertThatThrownBy(() -> Polygons.pieces(xy, 12), Arrays.toString(xy))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("crosses itself");
        }
    }

    /** Points of a small lattice make polygons that touch, overlap and cross themselves in every way. */
    @Test
    void anyPolygonIsRefusedOrCovered() {
        int covered = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            double[] xy = random.ints(2L * random.nextInt(4, 9), 0, 4)
                    .asDoubleStream()
                    .toArray();
            List<List<Integer>> pieces;
            try {
                pieces = Polygons.pieces(xy, 12);
            } catch (InvalidInputException refusal) {
                assertThat(refusal).hasMessageContaining("crosses itself");
                continue;
            }
            covered++;
            Outline whole =
                    new Outline(xy, IntStream.range(0, xy.length / 2).boxed().toList());
            for (int i = 0; i < 20; i++) {
                double x = random.nextDouble(3);
                double y = random.nextDouble(3);
                assertThat(!whole.contains(x, y)
                                || pieces.stream().anyMatch(piece -> new Outline(xy, piece).contains(x, y)))
                        .as(() -> Arrays.toString(xy))
                        .isTrue();
            }
        }
        assertThat(covered).isGreaterThan(1000);
    }

    @Test
    void aPatchedMapEqualsAFreshOne() {
        int columns = 150;
        int rows = 70;
        double[] origin = {-3, 2};
        byte[] cells = new byte[columns * rows];
        OccupancyMap map = OccupancyMap.of(columns, rows, 0.1, origin, cells, 65);
        World world = World.between(map.min(), map.max()).map(map).build();
        for (int trial = 0; trial < 30; trial++) {
            int column = random.nextInt(columns);
            int row = random.nextInt(rows);
            int width = 1 + random.nextInt(columns - column);
            byte[] patch = new byte[width * (1 + random.nextInt(rows - row))];
            for (int i = 0; i < patch.length; i++) {
                patch[i] = new byte[] {0, 64, 65, -1}[random.nextInt(4)];
                cells[(row + i / width) * columns + column + i % width] = patch[i];
            }
            map = map.withPatch(column, row, width, patch.length / width, patch);
            world = world.withMap(map);
            WorldIndex index = WorldIndex.of(world, () -> {});
            OccupancyMap fresh = OccupancyMap.of(columns, rows, 0.1, origin, cells, 65);
            Obstacles.Cells expected =
                    WorldIndex.of(world.withMap(fresh), () -> {}).maps().get(0);
            for (int tile = 0; tile < 6; tile++) {
                assertThat(index.maps().get(0).tile(tile % 3, tile / 3)).isEqualTo(expected.tile(tile % 3, tile / 3));
            }
            Proximity proximity = new Proximity(index, 2);
            for (int i = 0; i < 200; i++) {
                int x = random.nextInt(columns);
                int y = random.nextInt(rows);
                int value = cells[y * columns + x];
                assertThat(map.cell(x, y).name()).isEqualTo(value < 0 ? "UNKNOWN" : value < 65 ? "FREE" : "OCCUPIED");
                double[] pose = BruteShape.pose(new double[] {-2.95 + 0.1 * x, 2.05 + 0.1 * y, 0}, 0, 0, 0, 1);
                assertThat(proximity.touched(new AlignedBox(0, 0, 0, 0, 0, 0, 0.04), 0, pose))
                        .isEqualTo(value < 0 || value >= 65 ? 0 : Proximity.CLEAR);
            }
        }
    }
}
