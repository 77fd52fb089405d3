package io.github.kinopax.io.view;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where a state is drawn. The scene is centred on 0 and its longest side is 1, so that floats lose nothing at any
 * offset or in any unit. It is the workspace, or for a model without one, the first three coordinates of the state.
 */
final class Projection {
    private static final double TURN = 2 * Math.PI;
    private static final List<String> WORLD_AXES = List.of("x", "y", "z");

    /**
     * One axis of the scene.
     *
     * @param scale the scene's units to one of the user's
     * @param wraps whether its two ends are the same angle
     */
    record Ruler(String name, double low, double high, double scale, boolean wraps) {
        double place(double value) {
            return (value - (low / 2 + high / 2)) * scale;
        }
    }

    private final List<Ruler> rulers;
    private final List<Integer> traced;
    private final List<Body> bodies;
    private final Poses poses;
    private final double[][] placed;

    /** Lays out a scene. An axis with no bound is made long enough for the states that it shows. */
    Projection(Model model, World world, List<double[]> shown) {
        Variables x = Variables.of(model.states());
        boolean inWorkspace = model.dimension() > 0;
        rulers = inWorkspace ? rulers(model, world) : rulers(model.states(), shown);
        traced = (inWorkspace ? Arrays.stream(model.positions()) : IntStream.range(0, rulers.size()))
                .boxed()
                .toList();
        bodies = model.dynamics().bodies(x);
        poses = new Poses(x, bodies);
        placed = poses.allocate();
    }

    private static List<Ruler> rulers(Model model, World world) {
        List<Double> min = world.min();
        List<Double> max = world.max();
        double longest = IntStream.range(0, min.size())
                .mapToDouble(i -> max.get(i) - min.get(i))
                .max()
                .orElseThrow();
        List<String> names = model.positions().length == 0
                ? WORLD_AXES
                : Arrays.stream(model.positions())
                        .mapToObj(model.states().names()::get)
                        .toList();
        return IntStream.range(0, min.size())
                .mapToObj(i -> new Ruler(names.get(i), min.get(i), max.get(i), 1 / longest, false))
                .toList();
    }

    private static List<Ruler> rulers(Space states, List<double[]> shown) {
        return IntStream.range(0, Math.min(3, states.size()))
                .mapToObj(i -> ruler(states.get(i), shown.stream().mapToDouble(state -> state[i])))
                .toList();
    }

    private static Ruler ruler(Coordinate c, DoubleStream values) {
        DoubleSummaryStatistics seen = DoubleStream.concat(values, DoubleStream.of(c.low(), c.high()))
                .filter(Double::isFinite)
                .summaryStatistics();
        double room = seen.getMax() > seen.getMin()
                ? (seen.getMax() - seen.getMin()) / 10
                : Math.max(1, Math.abs(seen.getMax()));
        double low = Double.isFinite(c.low()) ? c.low() : seen.getMin() - room;
        double high = Double.isFinite(c.high()) ? c.high() : seen.getMax() + room;
        return new Ruler(c.name(), low, high, 1 / (high - low), c.kind() == Coordinate.Kind.ANGLE);
    }

    List<Ruler> rulers() {
        return rulers;
    }

    /** Returns the coordinate of the state along each axis, or none if a body stands for the state. */
    List<Integer> traced() {
        return traced;
    }

    List<Body> bodies() {
        return bodies;
    }

    /** Returns a length of the workspace in the scene's units. */
    double length(double length) {
        return length * rulers.get(0).scale();
    }

    /** Returns a coordinate, from 0 to 2, in the scene's units. It is 0 along an axis that the scene lacks. */
    float place(int axis, double value) {
        return axis < rulers.size() ? (float) rulers.get(axis).place(value) : 0;
    }

    /** Returns whether the coordinates that are marked are enough to place a state, or a region of states. */
    boolean places(boolean[] known) {
        return traced.isEmpty()
                ? IntStream.range(0, known.length).allMatch(i -> known[i])
                : traced.stream().anyMatch(i -> known[i]);
    }

    /** Returns a state in a goal, in the middle of what the scene shows of its ranges. */
    double[] within(Target goal) {
        double[] state = goal.state().clone();
        for (int axis = 0; axis < traced.size(); axis++) {
            double[] span = spans(goal, axis).get(0);
            state[traced.get(axis)] = span[0] / 2 + span[1] / 2;
        }
        return state;
    }

    /** Returns the lower and the upper corner of each box that a goal's ranges fill. A single place has none. */
    List<float[]> boxes(Target goal) {
        if (!places(goal.named()) || traced.stream().allMatch(i -> goal.low(i) == goal.high(i))) {
            return List.of();
        }
        List<float[]> boxes = List.of(new float[6]);
        for (int axis = 0; axis < traced.size(); axis++) {
            List<float[]> longer = new ArrayList<>();
            for (double[] span : spans(goal, axis)) {
                for (float[] box : boxes) {
                    float[] copy = box.clone();
                    copy[axis] = place(axis, span[0]);
                    copy[3 + axis] = place(axis, span[1]);
                    longer.add(copy);
                }
            }
            boxes = longer;
        }
        return boxes;
    }

    /** Returns the parts of a goal's range that lie along an axis: two if it wraps around, and itself if none does. */
    private List<double[]> spans(Target goal, int axis) {
        Ruler ruler = rulers.get(axis);
        double low = goal.low(traced.get(axis));
        double high = goal.high(traced.get(axis));
        boolean wraps = ruler.wraps && low < high && high - low < TURN;
        List<double[]> spans = (wraps ? DoubleStream.of(0, -TURN, TURN) : DoubleStream.of(0))
                .mapToObj(shift -> ruler.wraps && high - low >= TURN
                        ? new double[] {ruler.low, ruler.high}
                        : new double[] {Math.max(low + shift, ruler.low), Math.min(high + shift, ruler.high)})
                .filter(span -> span[0] <= span[1])
                .toList();
        double nearest = low > ruler.high ? low : high;
        return spans.isEmpty() ? List.of(new double[] {nearest, nearest}) : spans;
    }

    /** Returns the point that stands for each state: its position, or without one the centre of its last body. */
    float[] points(List<double[]> states) {
        float[] points = new float[3 * states.size()];
        int at = 0;
        for (double[] state : states) {
            if (traced.isEmpty()) {
                poses.place(state, placed);
            }
            for (int axis = 0; axis < rulers.size(); axis++) {
                points[at + axis] =
                        place(axis, traced.isEmpty() ? placed[placed.length - 1][axis] : state[traced.get(axis)]);
            }
            at += 3;
        }
        return points;
    }

    /** Returns the pose of each body in each state, as {@link Poses} lays it out. */
    float[] poses(List<double[]> states) {
        float[] all = new float[placed.length * Poses.SIZE * states.size()];
        int at = 0;
        for (double[] state : states) {
            for (double[] pose : poses.place(state, placed)) {
                for (int i = 0; i < pose.length; i++) {
                    all[at++] = i < 3 ? place(i, pose[i]) : (float) pose[i];
                }
            }
        }
        return all;
    }
}
