package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.util.Arrays;
import java.util.List;

/**
 * Where an obstacle stands, and how it is turned. It is immutable.
 *
 * <pre>{@code
 * Pose.at(4, 2).withHeading(0.3)
 * Pose.at(4, 2, 1).withQuaternion(0, 0, 0.6, 0.8)
 * }</pre>
 */
public final class Pose {
    private final double[] center;
    private final Rotation rotation;

    private Pose(double[] center, Rotation rotation) {
        this.center = center;
        this.rotation = rotation;
    }

    /** Returns the pose at 2 or 3 coordinates that is not turned. */
    public static Pose at(double... center) {
        Numbers.between("the number of a centre's coordinates", center.length, 2, 3);
        return new Pose(Numbers.finite("a centre", Numbers.list(center)), Rotation.identity());
    }

    /** Returns this place, turned about z alone. */
    public Pose withHeading(double angle) {
        return new Pose(center, Rotation.heading(constant(angle)));
    }

    /** Returns this place, turned as by {@link Rotation#euler}. */
    public Pose withEuler(double roll, double pitch, double yaw) {
        return new Pose(center, Rotation.euler(constant(roll), constant(pitch), constant(yaw)));
    }

    /** Returns this place, turned by a quaternion of any length but 0. */
    public Pose withQuaternion(double x, double y, double z, double w) {
        double length = Math.sqrt(x * x + y * y + z * z + w * w);
        if (!(length > 0)) {
            throw new InvalidInputException(
                    InvalidInputException.Subject.WORLD,
                    "a quaternion has no length; give x, y, z and w, such as 0, 0, 0, 1");
        }
        return new Pose(
                center,
                Rotation.quaternion(
                        constant(x / length), constant(y / length), constant(z / length), constant(w / length)));
    }

    private static Expr constant(double value) {
        return Expr.constant(Numbers.finite("an obstacle's rotation", value));
    }

    List<Double> center() {
        return Numbers.list(center);
    }

    /** Returns its origin and then its three axes. */
    double[] frame() {
        double[] frame = Arrays.copyOf(center, 12);
        for (int entry = 0; entry < 9; entry++) {
            frame[3 + entry] = rotation.get(entry % 3, entry / 3).value();
        }
        return frame;
    }
}
