package io.github.kinopax.io.internal.world;

import io.github.kinopax.io.internal.Decimals;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pose of the sensor that took a cloud, which takes a point from the sensor's frame to the world's. */
final class Viewpoint {
    private final double[] origin;
    private final double w;
    private final double x;
    private final double y;
    private final double z;

    private Viewpoint(double[] pose, double norm) {
        origin = Arrays.copyOf(pose, 3);
        w = pose[3] / norm;
        x = pose[4] / norm;
        y = pose[5] / norm;
        z = pose[6] / norm;
    }

    /** Returns the pose that PCD spells as {@code tx ty tz qw qx qy qz}, or null if the words are none. */
    static @Nullable Viewpoint parse(List<String> words) {
        if (words.size() != 7 || !words.stream().allMatch(Decimals::isDecimal)) {
            return null;
        }
        double[] pose = words.stream().mapToDouble(Decimals::parse).toArray();
        double norm = Math.hypot(Math.hypot(pose[3], pose[4]), Math.hypot(pose[5], pose[6]));
        return norm > 0 && Arrays.stream(pose).allMatch(Double::isFinite) ? new Viewpoint(pose, norm) : null;
    }

    boolean isIdentity() {
        return origin[0] == 0 && origin[1] == 0 && origin[2] == 0 && x == 0 && y == 0 && z == 0;
    }

    /** Moves a point p to p + w t + v × t + origin, where v = (x, y, z) and t = 2 v × p. */
    void apply(double[] point) {
        double tx = 2 * (y * point[2] - z * point[1]);
        double ty = 2 * (z * point[0] - x * point[2]);
        double tz = 2 * (x * point[1] - y * point[0]);
        point[0] += w * tx + (y * tz - z * ty) + origin[0];
        point[1] += w * ty + (z * tx - x * tz) + origin[1];
        point[2] += w * tz + (x * ty - y * tx) + origin[2];
    }
}
