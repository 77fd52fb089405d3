package io.github.kinopax.tests.truth;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges a plan by brute force, with none of the verifier's code: many equal parts to a step, and a look at each. */
final class FinerReplay {
    private static final int PARTS = 200;

    /** A body may seem this far inside an obstacle, and a rule broken by as much, for the replay's own error. */
    private static final double GRAZE = 2e-4;

    private final Robot robot;
    private final int size;
    private final Body body;
    private final DoubleProgram rates;

    /** The body's centre, its heading's cosine and sine, and then the excess of each rule. */
    private final DoubleProgram looks;

    private final double[] seen;
    private final double[] inputs;

    FinerReplay(Robot robot) {
        this.robot = robot;
        size = robot.states().size();
        Variables x = Variables.of(robot.states());
        Variables u = Variables.of(robot.controls());
        body = robot.bodies(x).get(0);
        List<Expr> outputs = new ArrayList<>(body.center());
        outputs.addAll(List.of(body.rotation().get(0, 0), body.rotation().get(1, 0)));
        robot.validity().constraints(x).forEach(rule -> outputs.add(rule.excess()));
        rates = DoubleProgram.compile(
                Stream.concat(x.values().stream(), u.values().stream()).toList(), robot.derivative(x, u));
        looks = DoubleProgram.compile(x.values(), outputs);
        seen = new double[outputs.size()];
        inputs = new double[size + u.values().size()];
    }

    /** Returns a plan's first fault, or null. Equal parts place a jump in the equations poorly, so a fault is looked at again. */
    String fault(World world, Trajectory plan) {
        double[] motion = new double[size];
        for (int k = 0; k < plan.steps(); k++) {
            for (int i = 0; i < size; i++) {
                motion[i] = Math.max(motion[i], gap(i, plan.state(k + 1), plan.state(k)));
            }
        }
        double[][] obstacles = IntStream.range(0, world.obstacleCount())
                .mapToObj(o -> IntStream.rangeClosed(0, 2 * world.dimension())
                        .mapToDouble(i -> i < world.dimension()
                                ? world.obstacleMin(o, i)
                                : i < 2 * world.dimension()
                                        ? world.obstacleMax(o, i - world.dimension())
                                        : world.obstacleRadius(o))
                        .toArray())
                .toArray(double[][]::new);
        for (int k = 0; k < plan.steps(); k++) {
            String fault = fault(world, obstacles, plan, k, motion, PARTS);
            fault = fault == null ? null : fault(world, obstacles, plan, k, motion, 100 * PARTS);
            if (fault != null) {
                return "step " + k + " " + fault;
            }
        }
        return null;
    }

    private String fault(World world, double[][] obstacles, Trajectory plan, int k, double[] motion, int parts) {
        double[] state = plan.state(k);
        System.arraycopy(plan.action(k), 0, inputs, size, inputs.length - size);
        double[] euler = rate(state, state, 0);
        double h = plan.dt() / parts;
        double[] low = world.min().stream().mapToDouble(Double::doubleValue).toArray();
        double side = world.max().get(0) - low[0];
        looks.evaluate(state, seen);
        for (int part = 0; part < parts; part++) {
            double[] before = seen.clone();
            boolean straight = robot.integration().rule() == Integration.Rule.EULER;
            double[] a = straight ? euler : rate(state, state, 0);
            double[] b = straight ? a : rate(state, a, h / 2);
            double[] c = straight ? a : rate(state, b, h / 2);
            double[] d = straight ? a : rate(state, c, h);
            for (int i = 0; i < size; i++) {
                state[i] += h / 6 * (a[i] + 2 * b[i] + 2 * c[i] + d[i]);
                Coordinate bounds = robot.states().get(i);
                boolean out = i < low.length
                        ? Math.abs(state[i] - low[i] - side / 2) > side / 2 * (1 + 2e-5)
                        : bounds.kind() == Coordinate.Kind.BOUNDED
                                && !(state[i] >= bounds.low() * 1.002 && state[i] <= bounds.high() * 1.002);
                if (out) {
                    return "breaks the bounds of " + bounds.name();
                }
            }
            looks.evaluate(state, seen);
            for (int rule = low.length + 2; rule < seen.length; rule++) {
                if (!(seen[rule] <= GRAZE)) {
                    return "breaks a rule by " + seen[rule];
                }
            }
            for (double[] obstacle : obstacles) {
                if (touches(obstacle, low.length, before)) {
                    return "touches " + Arrays.toString(obstacle);
                }
            }
        }
        int[] turned = robot.states().indicesOf(Coordinate.Kind.QUATERNION);
        double length = Math.sqrt(
                Arrays.stream(turned).mapToDouble(i -> state[i] * state[i]).sum());
        Arrays.stream(turned).forEach(i -> state[i] /= length);
        for (int i = 0; i < size; i++) {
            if (!(gap(i, state, plan.state(k + 1))
                    <= 0.0125 * motion[i]
                            + 2e-4
                            + (i < low.length ? Math.min(1e-5 * side, 5e-7 * side + 2e-6 * state[i]) : 0))) {
                return "misses the equations by " + gap(i, state, plan.state(k + 1)) + " in "
                        + robot.states().get(i).name() + ", which moves by " + motion[i];
            }
        }
        return null;
    }

    private double gap(int i, double[] a, double[] b) {
        return Math.abs(
                robot.states().get(i).kind() == Coordinate.Kind.ANGLE
                        ? Math.IEEEremainder(a[i] - b[i], 2 * Math.PI)
                        : a[i] - b[i]);
    }

    private double[] rate(double[] state, double[] slope, double seconds) {
        for (int i = 0; i < size; i++) {
            inputs[i] = state[i] + seconds * slope[i];
        }
        double[] rate = new double[size];
        rates.evaluate(inputs, rate);
        return rate;
    }

    private boolean touches(double[] obstacle, int dimension, double[] before) {
        double reach = obstacle[2 * dimension] + body.radius() - GRAZE;
        double squared = 0;
        boolean across = (before[0] - obstacle[0]) * (seen[0] - obstacle[0]) <= 0;
        for (int i = 0; i < dimension; i++) {
            double outside = Math.max(obstacle[i] - seen[i], seen[i] - obstacle[dimension + i]);
            squared += outside > 0 ? outside * outside : 0;
            across &= i == 0
                    || Math.max(outside, Math.max(obstacle[i] - before[i], before[i] - obstacle[dimension + i]))
                            < -GRAZE;
        }
        if (across || body.size().get(0) == 0 || squared > 4) {
            return across || Math.sqrt(squared) < reach;
        }
        double cos = seen[2];
        double sin = seen[3];
        double halfX = (obstacle[2] - obstacle[0]) / 2;
        double halfY = (obstacle[3] - obstacle[1]) / 2;
        double x = obstacle[0] + halfX - seen[0];
        double y = obstacle[1] + halfY - seen[1];
        double length = body.size().get(0) / 2 - GRAZE;
        double width = body.size().get(1) / 2 - GRAZE;
        double along = Math.abs(cos * x + sin * y) - length;
        double beside = Math.abs(cos * y - sin * x) - width;
        if (reach > 0) {
            return Math.hypot(Math.max(along, 0), Math.max(beside, 0)) < reach;
        }
        return along < Math.abs(cos) * halfX + Math.abs(sin) * halfY
                && beside < Math.abs(sin) * halfX + Math.abs(cos) * halfY
                && Math.abs(x) < halfX + Math.abs(cos) * length + Math.abs(sin) * width
                && Math.abs(y) < halfY + Math.abs(sin) * length + Math.abs(cos) * width;
    }
}
