package io.github.kinopax.core.internal.guide;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.graph.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The largest ball around a robot's position that it always fills. */
final class InnerBall {
    private static final int SAMPLES = 16;

    /** With these a body could move within a region that no sample meets. */
    private static final Set<Expr.Operator> LOCAL = Set.of(
            Expr.Operator.IF_AT_MOST,
            Expr.Operator.MIN,
            Expr.Operator.MAX,
            Expr.Operator.ABS,
            Expr.Operator.ROUND,
            Expr.Operator.EXP);

    private InnerBall() {}

    /**
     * Returns the radius of a ball around the position that lies within one body, or less than 0 if there is none. The body
     * must be fixed to the position, which is taken as shown if the radius is the same in random states.
     */
    static double radius(Model model, World world) {
        return Arrays.stream(depths(model, world)).max().orElse(-1);
    }

    /** Returns half the least width of the widest body that holds the position, or less than 0. No narrower gap lets that body by. */
    static double halfWidth(Model model, World world) {
        double[] depths = depths(model, world);
        List<Convex> shapes = model.poses().shapes();
        return IntStream.range(0, depths.length)
                .filter(body -> depths[body] >= 0)
                .mapToDouble(body -> shapes.get(body).radius()
                        + IntStream.range(0, model.positions().length)
                                .mapToDouble(shapes.get(body)::high)
                                .min()
                                .orElse(0))
                .max()
                .orElse(-1);
    }

    private static double[] depths(Model model, World world) {
        if (Graph.terms(Poses.expressions(model.dynamics().bodies(Variables.of(model.states())))).stream()
                .anyMatch(term -> LOCAL.contains(term.operator()))) {
            return new double[0];
        }
        Poses poses = model.poses();
        double[] low = model.space().low(world);
        double[] high = model.space().high(world);
        double[][] placed = poses.allocate();
        double[] depths = new double[placed.length];
        double[] state = new double[low.length];
        SplittableRandom random = new SplittableRandom(0);
        for (int sample = 0; sample < SAMPLES; sample++) {
            Arrays.setAll(
                    state,
                    i -> Double.isFinite(high[i] - low[i])
                            ? random.nextDouble(low[i], high[i])
                            : random.nextDouble(-1, 1));
            poses.place(state, placed);
            for (int body = 0; body < placed.length; body++) {
                double depth = depth(poses.shapes().get(body), placed[body], state, model.positions());
                depths[body] = sample == 0 || Math.abs(depth - depths[body]) <= 1e-6 * Math.abs(depth) ? depth : -1;
            }
        }
        return depths;
    }

    private static double depth(Convex shape, double[] pose, double[] state, int[] positions) {
        double[] offset = new double[3];
        Arrays.setAll(offset, axis -> axis < positions.length ? state[positions[axis]] - pose[axis] : 0);
        double inside = Double.POSITIVE_INFINITY;
        double outside = 0;
        for (int axis = 0; axis < positions.length; axis++) {
            double room = shape.high(axis) - Math.abs(Poses.alongAxis(pose, axis, offset[0], offset[1], offset[2]));
            inside = Math.min(inside, room);
            outside = Math.hypot(outside, Math.min(room, 0));
        }
        return shape.radius() + Math.max(inside, 0) - outside;
    }
}
