package io.github.kinopax.core.internal.verify;

import static io.github.kinopax.core.internal.verify.Surroundings.CLEAR;
import static io.github.kinopax.core.internal.verify.Surroundings.UNDEFINED;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the robot keeps to the workspace and clear of obstacles, at a state or along a {@link Curve}. A fault is
 * the rest of a sentence, such as "touches obstacle 3", and null is none.
 */
final class CollisionCheck {
    /** The share of a piece's chord by which its rough bound is grown. */
    private static final double CHORD_SHARE = 0.02;

    private final Poses poses;
    private final Poses.Shape[] shapes;
    private final Surroundings surroundings;
    private final BoundsCheck limits;
    private final World world;
    private final double margin;
    private final double[] state;
    private final double[] from;
    private final double[] middle;
    private final double[] to;
    private final double[] probe;
    private final double[] spread;

    CollisionCheck(Poses poses, Problem problem, Surroundings surroundings, BoundsCheck limits) {
        this.poses = poses;
        this.surroundings = surroundings;
        this.limits = limits;
        shapes = poses.shapes();
        world = problem.world();
        margin = problem.margin();
        state = new double[problem.start().size()];
        from = poses.newPose();
        middle = poses.newPose();
        to = poses.newPose();
        probe = poses.newPose();
        spread = poses.newPose();
    }

    /** Checks the straight way between two states that are the same or nearly so. */
    @Nullable
    String faultBetween(double[] a, double[] b, double allowance, String contact) {
        poses.place(a, from);
        poses.place(b, to);
        return contactFault(from, to, to, allowance, contact);
    }

    /** Checks that no body enters an obstacle, or its margin, by a depth or more. */
    @Nullable
    String penetrationFault(double[] at, double depth, double allowance) {
        poses.place(at, from);
        for (Poses.Shape shape : shapes) {
            int obstacle = surroundings.penetrated(shape, from, clearance(allowance), depth);
            if (obstacle != CLEAR) {
                boolean inside = surroundings.penetrated(shape, from, 0, depth) == obstacle;
                return describe(obstacle, inside, "is " + Numbers.show(depth) + " or more inside");
            }
        }
        return null;
    }

    /**
     * Returns whether a generous bound on the curve's present piece is clear, which spares following it finely. The
     * bound is the hull of its parabola, grown by more than the terms that a parabola leaves out.
     *
     * @param arrival the state that the plan goes on from, at or near the piece's end
     */
    boolean isPlainlyClear(Curve curve, double[] arrival, double allowance) {
        poses.place(curve.from(), from);
        curve.middle(state);
        poses.place(state, middle);
        curve.probe(state);
        poses.place(state, probe);
        poses.place(arrival, to);
        for (int i = 0; i < spread.length; i++) {
            // A gap between the piece's end and the arrival bends the parabola, and so counts here too.
            double bend = (middle[i] - from[i]) + (middle[i] - to[i]);
            spread[i] = Math.abs(probe[i] - middle[i]) + Math.abs(bend) + CHORD_SHARE * Math.abs(to[i] - from[i]);
        }
        Poses.toControlPoint(from, middle, to);
        for (int axis = 0; axis < 3; axis++) {
            double least = Math.min(middle[axis], Math.min(from[axis], to[axis])) - spread[axis];
            double most = Math.max(middle[axis], Math.max(from[axis], to[axis])) + spread[axis];
            if (!limits.isInWorkspace(axis, least, allowance) || !limits.isInWorkspace(axis, most, allowance)) {
                return false;
            }
        }
        for (Poses.Shape shape : shapes) {
            double grown = clearance(allowance);
            for (int i = shape.at(); i < shape.at() + shape.width(); i++) {
                grown += spread[i];
            }
            if (surroundings.touched(shape, from, middle, to, grown) != CLEAR) {
                return false;
            }
        }
        return true;
    }

    /** Follows the curve's present piece finely, and on to the arrival, so that no wall fits in the gap. */
    @Nullable
    String faultAlong(Curve curve, double[] arrival, double allowance) {
        System.arraycopy(curve.from(), 0, state, 0, state.length);
        poses.place(state, from);
        for (int sample = 1; sample < Curve.SAMPLES; sample += 2) {
            curve.sample(sample, state);
            poses.place(state, middle);
            curve.sample(sample + 1, state);
            poses.place(state, to);
            for (int axis = 0; axis < 3; axis++) {
                if (!limits.isInWorkspace(axis, middle[axis], allowance)
                        || !limits.isInWorkspace(axis, to[axis], allowance)) {
                    return "leaves the workspace";
                }
            }
            Poses.toControlPoint(from, middle, to);
            String fault = contactFault(from, middle, to, allowance, "touches");
            if (fault != null) {
                return fault;
            }
            System.arraycopy(to, 0, from, 0, to.length);
        }
        poses.place(arrival, to);
        return contactFault(from, to, to, allowance, "touches");
    }

    private @Nullable String contactFault(double[] a, double[] b, double[] c, double allowance, String contact) {
        for (Poses.Shape shape : shapes) {
            int obstacle = surroundings.touched(shape, a, b, c, clearance(allowance));
            if (obstacle != CLEAR) {
                int touched = surroundings.touched(shape, a, b, c, 0);
                return touched == CLEAR ? describe(obstacle, false, contact) : describe(touched, true, contact);
            }
        }
        return null;
    }

    private String describe(int obstacle, boolean inside, String contact) {
        if (obstacle == UNDEFINED) {
            return "gives a body a pose that is not finite";
        }
        return (inside ? contact : "is within the safety margin (" + Numbers.show(margin) + ") of") + " "
                + world.describe(obstacle);
    }

    private double clearance(double allowance) {
        return Math.max(0, margin - allowance);
    }
}
