package io.github.kinopax.core.internal.verify;

import static io.github.kinopax.core.internal.geometry.Proximity.CLEAR;
import static io.github.kinopax.core.internal.geometry.Proximity.UNDEFINED;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.geometry.Proximity;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the robot keeps to the workspace and clear of obstacles, at a state or along a {@link Curve}. A fault is
 * the rest of a sentence, such as "touches obstacle 3", and null is none.
 */
final class CollisionCheck {
    /** The share of a piece's chord by which its rough bound is grown. */
    private static final double CHORD_SHARE = 0.02;

    private final Poses poses;
    private final int[] positions;
    private final Proximity proximity;
    private final BoundsCheck bounds;
    private final World world;
    private final double margin;
    private final double[] state;
    private final double[] probeState;
    private final double[][] from;
    private final double[][] middle;
    private final double[][] to;
    private final double[][] probe;

    CollisionCheck(Verifier verifier, Problem problem, WorldIndex obstacles, BoundsCheck bounds) {
        this.bounds = bounds;
        poses = verifier.poses;
        positions = verifier.model.positions();
        world = problem.world();
        margin = problem.margin();
        proximity = new Proximity(obstacles, world.dimension());
        state = new double[problem.start().size()];
        probeState = state.clone();
        from = poses.allocate();
        middle = poses.allocate();
        to = poses.allocate();
        probe = poses.allocate();
    }

    /** Checks the straight way between two states that are the same or nearly so. */
    @Nullable
    String faultBetween(double[] a, double[] b, double allowance, String contact) {
        return contactFault(poses.place(a, from), poses.place(b, to), to, allowance, contact);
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
        curve.middle(state);
        curve.probe(probeState);
        for (int i : positions) {
            double a = curve.from()[i];
            double control = controlPoint(a, state[i], arrival[i]);
            double spread = spread(a, state[i], arrival[i], probeState[i]);
            if (!bounds.holds(i, Math.min(control, Math.min(a, arrival[i])) - spread, allowance)
                    || !bounds.holds(i, Math.max(control, Math.max(a, arrival[i])) + spread, allowance)) {
                return false;
            }
        }
        poses.place(curve.from(), from);
        poses.place(state, middle);
        poses.place(probeState, probe);
        poses.place(arrival, to);
        for (int body = 0; body < from.length; body++) {
            Convex shape = poses.shapes().get(body);
            double grown = clearance(allowance);
            for (int i = 0; i < Poses.SIZE; i++) {
                grown += (i < 3 ? 1 : shape.high(i / 3 - 1))
                        * spread(from[body][i], middle[body][i], to[body][i], probe[body][i]);
                middle[body][i] = controlPoint(from[body][i], middle[body][i], to[body][i]);
            }
            if (proximity.touched(shape, grown, from[body], middle[body], to[body]) != CLEAR) {
                return false;
            }
        }
        return true;
    }

    private static double spread(double first, double half, double last, double probed) {
        return Math.abs(probed - half)
                + Math.abs((half - first) + (half - last))
                + CHORD_SHARE * Math.abs(last - first);
    }

    /** Returns a parabola's Bézier control point, whose hull with the ends holds it. */
    private static double controlPoint(double first, double half, double last) {
        return half + ((half - first) + (half - last)) / 2;
    }

    /** Follows the curve's present piece finely, and on to the arrival, so that no wall fits in the gap. */
    @Nullable
    String faultAlong(Curve curve, double[] arrival, double allowance) {
        System.arraycopy(curve.from(), 0, state, 0, state.length);
        for (int sample = 1; sample < Curve.SAMPLES; sample += 2) {
            poses.place(state, from);
            if (!advance(curve, sample, middle, allowance) || !advance(curve, sample + 1, to, allowance)) {
                return "leaves the workspace";
            }
            for (int body = 0; body < from.length; body++) {
                for (int i = 0; i < Poses.SIZE; i++) {
                    middle[body][i] = controlPoint(from[body][i], middle[body][i], to[body][i]);
                }
            }
            String fault = contactFault(from, middle, to, allowance, "touches");
            if (fault != null) {
                return fault;
            }
        }
        return faultBetween(state, arrival, allowance, "touches");
    }

    /** Places the robot at the next sample, and returns whether that is in the workspace. */
    private boolean advance(Curve curve, int sample, double[][] placed, double allowance) {
        curve.sample(sample, state);
        poses.place(state, placed);
        for (int i : positions) {
            if (!bounds.holds(i, state[i], allowance)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable String contactFault(double[][] a, double[][] b, double[][] c, double allowance, String contact) {
        for (int body = 0; body < a.length; body++) {
            Convex shape = poses.shapes().get(body);
            int obstacle = proximity.touched(shape, clearance(allowance), a[body], b[body], c[body]);
            if (obstacle != CLEAR) {
                int touched = proximity.touched(shape, 0, a[body], b[body], c[body]);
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
