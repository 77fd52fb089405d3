package io.github.kinopax.conformance;

import io.github.kinopax.api.Mesh;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.Pose;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.World;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Worlds of turned solids, polygons, meshes and maps. Each differs from the last in a way that a device's copy must follow. */
final class ShapedWorlds {
    private static final int OCCUPIED = 100;

    private ShapedWorlds() {}

    /** Returns the cart's problem among prisms; with a map too; with that patched; and with a map alone. */
    static List<Problem> plane(Problem plain) {
        World empty = World.between(plain.world().min(), plain.world().max()).build();
        double east = empty.min().get(0);
        World prisms = empty.toBuilder()
                .box(Pose.at(east + 1.2, 2.5).withHeading(0.6), 0.9, 0.3)
                .box(Pose.at(east + 3.5, 2.6).withHeading(-1), 0.8, 0)
                .polygon(List.of(
                        new double[] {east + 1.5, 0},
                        new double[] {east + 2.9, 0.1},
                        new double[] {east + 2.7, 0.8},
                        new double[] {east + 2.2, 0.3},
                        new double[] {east + 1.7, 0.7}))
                .build();
        OccupancyMap map = OccupancyMap.of(150, 70, 0.02, new double[] {east + 0.5, 1.9}, cells(150 * 70, 1), OCCUPIED);
        World mapped = prisms.toBuilder().map(map).build();
        OccupancyMap patched = map.withPatch(20, 0, 60, 30, new byte[60 * 30]).withPatch(90, 0, 9, 9, cells(81, 2));
        return List.of(
                plain.withWorld(prisms),
                plain.withWorld(mapped).withMargin(0.05),
                plain.withWorld(mapped.withMap(patched)),
                plain.withWorld(empty.toBuilder().map(map).build()));
    }

    /** Returns the drone's problem among prisms and triangles; with a map too; and with that patched. */
    static List<Problem> space(Problem plain) {
        Mesh tetrahedron = Mesh.of(
                new double[] {0, 0, 0, 0.7, 0, 0, 0, 0.7, 0, 0, 0, 0.7},
                new int[] {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2});
        World prisms = World.between(plain.world().min(), plain.world().max())
                .cylinder(Pose.at(-2.6, -0.7, 1).withEuler(0.2, 0.3, 0), 0.2, 1.4)
                .box(Pose.at(-2.5, 0.8, 1.6).withEuler(0.4, -0.7, 1), 0.7, 0.4, 0.2)
                .mesh(tetrahedron.placed(Pose.at(-3.4, 0.5, 0.7).withEuler(0.3, 0.2, 0.1)))
                .build();
        OccupancyMap map = OccupancyMap.of(100, 66, 0.03, new double[] {-4, -1}, cells(100 * 66, 3), OCCUPIED);
        World mapped = prisms.toBuilder().map(map, 0.1, 0.5).build();
        return Stream.of(prisms, mapped, mapped.withMap(map.withPatch(0, 10, 50, 40, new byte[50 * 40])))
                .map(plain::withWorld)
                .toList();
    }

    /** Returns free cells with scattered runs of occupied ones. */
    private static byte[] cells(int count, long seed) {
        Random random = new Random(seed);
        byte[] cells = new byte[count];
        for (int i = 1; i < count; i++) {
            cells[i] = (byte) (random.nextDouble() < (cells[i - 1] == 0 ? 0.02 : 0.8) ? OCCUPIED : 0);
        }
        return cells;
    }
}
