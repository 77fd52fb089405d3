package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.backend.Sweep;
import java.util.ArrayList;
import java.util.List;

/**
 * A volume that holds one body throughout a step.
 *
 * <p>Over a sub-step the centre is taken to follow the parabola through its start, middle and end, which stays in the
 * triangle of its Bézier points. What that misses is of third order in the step, and verification catches it.
 *
 * @param sweep how the values are laid out
 * @param values the volume, relative to the workspace's centre
 */
public record SweptBody(Sweep sweep, List<Expr> values) {
    /**
     * Bounds a motion.
     *
     * @param poses the body at the step's start, and then at the middle and the end of each sub-step
     * @param origin the workspace's centre
     */
    public static SweptBody of(List<Body> poses, List<Expr> origin, Expr clearance) {
        Body shape = poses.get(poses.size() / 2);
        List<Expr> radius = List.of(clearance.plus(shape.radius()));
        List<List<Expr>> hull =
                hull(poses.stream().map(pose -> center(pose, origin)).toList());
        List<Expr> half = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            half.add(Expr.constant(axis < shape.size().size() ? shape.size().get(axis) / 2 : 0));
        }
        if (isAligned(shape)) {
            List<Expr> low = new ArrayList<>();
            List<Expr> high = new ArrayList<>();
            for (int axis = 0; axis < 3; axis++) {
                Expr least = hull.get(0).get(axis);
                Expr most = least;
                for (List<Expr> point : hull.subList(1, hull.size())) {
                    least = least.min(point.get(axis));
                    most = most.max(point.get(axis));
                }
                low.add(least.minus(half.get(axis)));
                high.add(most.plus(half.get(axis)));
            }
            return new SweptBody(Sweep.ALIGNED, join(List.of(low, high, radius)));
        }
        List<Expr> center = center(shape, origin);
        List<List<Expr>> axes = axes(shape.rotation());
        Expr bulge = bulge(poses, Expr.norm(half));
        List<Expr> swept = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            swept.add(
                    i < shape.size().size()
                            ? reach(axes.get(i), center, hull, poses, half).plus(bulge)
                            : Expr.ZERO);
        }
        List<Expr> low = new ArrayList<>();
        List<Expr> high = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            Expr extent = extent(axes(Rotation.identity()).get(axis), axes, swept);
            low.add(center.get(axis).minus(extent));
            high.add(center.get(axis).plus(extent));
        }
        return new SweptBody(Sweep.ORIENTED, join(List.of(low, high, radius, center, join(axes), swept)));
    }

    /** Returns points whose convex hull holds the path through these starts, middles and ends. */
    public static List<List<Expr>> hull(List<List<Expr>> path) {
        List<List<Expr>> points = new ArrayList<>(path);
        for (int middle = 1; middle < path.size(); middle += 2) {
            List<Expr> control = new ArrayList<>();
            for (int axis = 0; axis < path.get(0).size(); axis++) {
                Expr ends =
                        path.get(middle - 1).get(axis).plus(path.get(middle + 1).get(axis));
                control.add(path.get(middle).get(axis).times(2).minus(ends.times(0.5)));
            }
            points.set(middle, control);
        }
        return points;
    }

    private static boolean isAligned(Body body) {
        List<Expr> matrix = body.rotation().matrix();
        return body.size().stream().allMatch(side -> side == 0)
                || (matrix.get(0).value() == 1 && matrix.get(4).value() == 1);
    }

    private static List<Expr> center(Body body, List<Expr> origin) {
        List<Expr> center = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            center.add(axis < body.center().size() ? body.center().get(axis).minus(origin.get(axis)) : Expr.ZERO);
        }
        return center;
    }

    /** Returns how far the body gets from a centre along a direction, over all its centres and all its turns. */
    private static Expr reach(
            List<Expr> direction, List<Expr> center, List<List<Expr>> hull, List<Body> poses, List<Expr> half) {
        Expr travel = Expr.ZERO;
        for (List<Expr> point : hull) {
            List<Expr> offset = new ArrayList<>();
            for (int axis = 0; axis < 3; axis++) {
                offset.add(point.get(axis).minus(center.get(axis)));
            }
            travel = travel.max(dot(direction, offset).abs());
        }
        Expr extent = Expr.ZERO;
        for (Body pose : poses) {
            extent = extent.max(extent(direction, axes(pose.rotation()), half));
        }
        return travel.plus(extent);
    }

    /** Bounds how far a corner's arc leaves its chords: ρ(1 − cos θ) / 4 for a turn of θ, sampled at its middle. */
    private static Expr bulge(List<Body> poses, Expr cornerDistance) {
        Expr leastTrace = Expr.constant(3);
        for (int end = 2; end < poses.size(); end += 2) {
            leastTrace = leastTrace.min(dot(
                    poses.get(end - 2).rotation().matrix(),
                    poses.get(end).rotation().matrix()));
        }
        return Expr.constant(3).minus(leastTrace).times(cornerDistance.dividedBy(8));
    }

    private static Expr extent(List<Expr> direction, List<List<Expr>> axes, List<Expr> half) {
        return dot(axes.stream().map(axis -> dot(direction, axis).abs()).toList(), half);
    }

    private static List<List<Expr>> axes(Rotation rotation) {
        List<List<Expr>> axes = new ArrayList<>();
        for (int column = 0; column < 3; column++) {
            axes.add(List.of(rotation.get(0, column), rotation.get(1, column), rotation.get(2, column)));
        }
        return axes;
    }

    private static Expr dot(List<Expr> a, List<Expr> b) {
        Expr sum = Expr.ZERO;
        for (int i = 0; i < a.size(); i++) {
            sum = sum.plus(a.get(i).times(b.get(i)));
        }
        return sum;
    }

    private static List<Expr> join(List<List<Expr>> parts) {
        return parts.stream().flatMap(List::stream).toList();
    }
}
