package io.github.kinopax.io.view;

import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.api.internal.Prism;
import io.github.kinopax.api.internal.Prisms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The surfaces of a world's turned boxes, cylinders, polygons and meshes, as triangles. */
final class PrismData {
    /** Beyond about this many, the largest shapes are thinned out. A triangle takes 48 bytes of the page. */
    private static final int MOST_TRIANGLES = 500_000;

    private static final int CYLINDER_SIDES = 32;

    private final World world;
    private final Projection projection;
    private final BitSet prisms = new BitSet();
    private float[] vertices = new float[9];
    private int length;
    private int shown;

    PrismData(World world, Projection projection) {
        this.world = world;
        this.projection = projection;
        List<Prisms> runs = new ArrayList<>();
        for (ObstacleLayer layer = ObstacleLayer.of(world); layer != null; layer = layer.below()) {
            layer.prisms().forEach((first, run) -> {
                prisms.set(first, first + run.count());
                runs.add(run);
            });
        }
        runs.sort(Comparator.comparingInt(Prisms::count));
        for (int k = 0; k < runs.size() && length / 9 < MOST_TRIANGLES; k++) {
            Prisms run = runs.get(k);
            int share = Math.max(1, (MOST_TRIANGLES - length / 9) / (runs.size() - k));
            int stride = (run.count() - 1) / share + 1;
            for (int i = 0; i < run.count(); i += stride) {
                add(run.get(i));
                shown++;
            }
        }
    }

    boolean has(int obstacle) {
        return prisms.get(obstacle);
    }

    int shown() {
        return shown;
    }

    /** Returns x, y and z of each triangle's three corners. */
    float[] vertices() {
        return Arrays.copyOf(vertices, length);
    }

    private void add(Prism prism) {
        double[] ring = prism.corners().length > 0 ? prism.corners() : circle(prism.radius());
        int corners = ring.length / 2;
        boolean thick = world.dimension() == 3 && prism.halfHeight() > 0;
        for (int k = 1; k + 1 < corners; k++) {
            triangle(prism, ring, 0, k, k + 1);
            if (thick) {
                triangle(prism, ring, corners, corners + k + 1, corners + k);
            }
        }
        for (int k = 0; thick && k < corners; k++) {
            int next = (k + 1) % corners;
            triangle(prism, ring, k, corners + k, corners + next);
            triangle(prism, ring, k, corners + next, next);
        }
    }

    private static double[] circle(double radius) {
        double[] ring = new double[2 * CYLINDER_SIDES];
        for (int k = 0; k < CYLINDER_SIDES; k++) {
            ring[2 * k] = radius * Math.cos(2 * Math.PI * k / CYLINDER_SIDES);
            ring[2 * k + 1] = radius * Math.sin(2 * Math.PI * k / CYLINDER_SIDES);
        }
        return ring;
    }

    /** The corners of the top come first, and then those of the bottom. An upright solid is cut to the workspace's heights. */
    private void triangle(Prism prism, double[] ring, int... corners) {
        vertices = length < vertices.length ? vertices : Arrays.copyOf(vertices, 2 * length);
        boolean upright = prism.halfHeight() > 0 && prism.along(2, 0, 0, 1) == 1;
        for (int corner : corners) {
            int at = 2 * corner % ring.length;
            double z = 2 * corner < ring.length ? prism.halfHeight() : -prism.halfHeight();
            for (int axis = 0; axis < 3; axis++) {
                double value = prism.place(axis, ring[at], ring[at + 1], z);
                vertices[length++] = projection.place(axis, upright ? ObstacleData.cut(world, axis, value) : value);
            }
        }
    }
}
