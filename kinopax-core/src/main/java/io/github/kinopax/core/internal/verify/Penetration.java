package io.github.kinopax.core.internal.verify;

import static io.github.kinopax.core.internal.verify.Simplex.dot;

import io.github.kinopax.api.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How deep two boxes overlap, for tolerances that allow some overlap. Planning never needs it. */
final class Penetration {
    private Penetration() {}

    /** Returns the shortest move that parts a body's box from an obstacle's; it is negative if they are apart. */
    static double depth(Poses.Shape shape, double[] pose, World world, int obstacle) {
        double depth = Double.POSITIVE_INFINITY;
        for (double[] normal : faceNormals(shape, pose, world.dimension())) {
            double length = Math.sqrt(dot(normal, 0, normal, 0));
            double extent = 0;
            double offset = 0;
            for (int axis = 0; axis < 3; axis++) {
                double half = (world.obstacleMax(obstacle, axis) - world.obstacleMin(obstacle, axis)) / 2;
                extent += Math.abs(normal[axis]) * half;
                offset += normal[axis] * (world.obstacleMin(obstacle, axis) + half - pose[shape.at() + axis]);
            }
            for (int side = 3; side < shape.width(); side += 3) {
                extent += Math.abs(dot(normal, 0, pose, shape.at() + side));
            }
            if (length > 0) {
                depth = Math.min(depth, (extent - Math.abs(offset)) / length);
            }
        }
        return depth;
    }

    /** Returns the directions of the separating axis theorem. */
    private static List<double[]> faceNormals(Poses.Shape shape, double[] pose, int dimension) {
        List<double[]> edges =
                new ArrayList<>(List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1}));
        for (int side = shape.at() + 3; side < shape.at() + shape.width(); side += 3) {
            edges.add(Arrays.copyOfRange(pose, side, side + 3));
        }
        List<double[]> normals = new ArrayList<>();
        for (int i = 0; i < edges.size(); i++) {
            double[] a = edges.get(i);
            for (double[] b : edges.subList(0, i)) {
                double z = dimension == 3 ? a[0] * b[1] - a[1] * b[0] : 0;
                normals.add(new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], z});
            }
        }
        return normals;
    }
}
