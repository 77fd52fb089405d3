package io.github.kinopax.core.internal.verify;

import static io.github.kinopax.core.internal.geometry.Proximity.CLEAR;
import static io.github.kinopax.core.internal.geometry.Proximity.UNDEFINED;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.geometry.AlignedBox;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.geometry.Proximity;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks that the robot is clear of obstacles. A fault is the rest of a sentence, such as "touches obstacle 3". */
final class CollisionCheck {
    private static final Convex POINT = AlignedBox.between(new double[3], new double[3]);

    private final Poses poses;

    private final Proximity proximity;

    private final World world;
    private final double margin;

    private final double[][] from;

    private final double[][] to;

    CollisionCheck(Verifier verifier, Problem problem, WorldIndex obstacles) {

        poses = verifier.poses;

        world = problem.world();
        margin = problem.margin();
        proximity = new Proximity(obstacles, world.dimension());

        from = poses.allocate();

        to = poses.allocate();
    }

    /** Checks the straight way between two states that are the same or nearly so. */
    @Nullable
    String faultBetween(double[] a, double[] b, double allowance, String contact) {
        poses.place(a, from);
        poses.place(b, to);
        String fault = null;
        for (int body = 0; fault == null && body < from.length; body++) {
            fault = contactFault(body, from[body], to[body], allowance, contact);
            int mesh = fault == null ? proximity.enclosing(from[body]) : CLEAR;
            fault = mesh == CLEAR ? fault : "is inside " + describeMesh(mesh);
        }
        return fault;
    }

    /** Returns whether that way is clear. */
    boolean isClearBetween(double[] a, double[] b) {
        poses.place(a, from);
        poses.place(b, to);
        return IntStream.range(0, from.length).allMatch(body -> isClear(body, from[body], to[body], 0, 0));
    }

    /** Checks that no body enters an obstacle, or its margin, by a depth or more. */
    @Nullable
    String penetrationFault(double[] at, double depth, double allowance) {
        poses.place(at, from);
        for (int body = 0; body < from.length; body++) {
            Convex shape = poses.shapes().get(body);
            int obstacle = proximity.penetrated(shape, from[body], clearance(allowance), depth);
            if (obstacle != CLEAR) {
                boolean inside = proximity.penetrated(shape, from[body], 0, depth) == obstacle;
                return describe(obstacle, inside, "is " + Numbers.show(depth) + " or more inside");
            }
            int mesh = proximity.enclosing(from[body]);
            if (mesh != CLEAR && proximity.touched(shape, 0, from[body]) == CLEAR) {
                return "is inside " + describeMesh(mesh);
            }
        }
        return null;
    }

    /** Returns what a body lies in even after moving some distance from where a state puts it, or null. */
    @Nullable
    String certainContact(double[] at, IntToDoubleFunction distanceOfBody) {
        poses.place(at, from);
        for (int body = 0; body < from.length; body++) {
            Convex shape = poses.shapes().get(body);
            int obstacle = proximity.penetrated(shape, from[body], margin, distanceOfBody.applyAsDouble(body));
            if (obstacle >= 0) {
                return "lies in " + world.describe(obstacle) + (margin > 0 ? " or its safety margin" : "");
            }
            int mesh = proximity.enclosing(from[body]);
            if (mesh != CLEAR && proximity.touched(POINT, distanceOfBody.applyAsDouble(body), from[body]) == CLEAR) {
                return "lies in " + describeMesh(mesh);
            }
        }
        return null;
    }

    /** Returns whether the hull of a body in two poses is clear by some extra room. */
    boolean isClear(int body, double[] a, double[] b, double room, double allowance) {
        return proximity.touched(poses.shapes().get(body), clearance(allowance) + room, a, b) == CLEAR;
    }

    /** Checks the hull of a body in two poses. */
    @Nullable
    String contactFault(int body, double[] a, double[] b, double allowance, String contact) {
        Convex shape = poses.shapes().get(body);
        int obstacle = proximity.touched(shape, clearance(allowance), a, b);
        if (obstacle == CLEAR) {
            return null;
        }
        int touched = proximity.touched(shape, 0, a, b);
        return touched == CLEAR ? describe(obstacle, false, contact) : describe(touched, true, contact);
    }

    private String describe(int obstacle, boolean inside, String contact) {
        if (obstacle == UNDEFINED) {
            return "gives a body a pose that is not finite";
        }
        return (inside ? contact : "is within the safety margin (" + Numbers.show(margin) + ") of") + " "
                + world.describe(obstacle);
    }

    private String describeMesh(int firstTriangle) {
        return world.describe(firstTriangle) + ", a closed mesh";
    }

    private double clearance(double allowance) {
        return Math.max(0, margin - allowance);
    }
}
