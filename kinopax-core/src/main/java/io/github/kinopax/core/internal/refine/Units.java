package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.scale.Scales;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the optimiser counts in: a query's {@link Scales}, and the sizes of its rules and its robot. */
final class Units {
    final StateSpace space;
    final Scales scales;
    final int states;
    final int controls;

    /** The bounds of each coordinate of the state and then of the control. */
    final double[] low;

    final double[] high;
    final Kind[] kinds;

    /** The {@link Scales#time}. */
    final double time;

    /** How far the robot gets in that time, within the workspace. */
    final double length;

    /** The workspace's longest side. */
    final double side;

    /** How much each constraint's excess varies. */
    final double[] rules;

    /** The same for the constraints that use the control. */
    final double[] controlRules;

    /** How much each goal rule's excess varies. */
    final double[] goalRules;

    /** The greatest share of any coordinate's rate that the controls decide. A defect counts against what they can make up for. */
    final double agility;

    private final double[] sizes;

    Units(Equations equations, World world, Scales scales) {
        this.scales = scales;
        Model model = equations.model;
        space = model.space();
        states = model.states().size();
        controls = model.controls().size();
        low = scales.low.clone();
        high = scales.high.clone();
        System.arraycopy(space.low(world), 0, low, 0, states);
        System.arraycopy(space.high(world), 0, high, 0, states);
        kinds = new Kind[low.length];
        Arrays.setAll(kinds, i -> i < states ? model.states().get(i).kind() : Kind.BOUNDED);
        side = Frame.of(space, world).side();
        time = scales.time;
        agility = IntStream.range(0, states)
                .filter(i -> scales.rate(i) > 0)
                .mapToDouble(i -> Math.min(1, 2 * scales.authority(i) / scales.rate(i)))
                .max()
                .orElse(1);
        rules = spreads(equations.rules);
        controlRules = spreads(equations.controlRules);
        goalRules = spreads(equations.goalRules);
        length = reach(equations);
        sizes = new double[low.length];
        Arrays.setAll(sizes, i -> scales.high[i] - scales.low[i]);
        float[] weights = scales.axisWeights();
        for (int axis = 0; axis < space.positions().length; axis++) {
            int i = space.positions()[axis];
            sizes[i] = Math.min(sizes[i], length / weights[axis]);
        }
    }

    /** Returns a change of a coordinate that counts as large. */
    double size(int coordinate) {
        return sizes[coordinate];
    }

    /** Returns how much a coordinate of the state typically changes in a second, and never next to nothing. */
    double rate(int coordinate) {
        return Math.max(scales.rate(coordinate), 0.05 * sizes[coordinate] / time);
    }

    private double reach(Equations equations) {
        double reach = scales.speed * time;
        if (space.positions().length == 0) {
            double[] spreads = spreads(equations.poses);
            for (int at = 0; at < spreads.length; at += Poses.SIZE) {
                reach = Math.max(reach, spreads[at] + spreads[at + 1]);
            }
        }
        return reach > 0 ? Math.min(reach, side) : side;
    }

    /** Returns the range of the middle half of each output's values, or 1 where they do not vary. */
    double[] spreads(Differentiable function) {
        double[][] values = new double[function.outputs()][scales.samples.length];
        for (int s = 0; values.length > 0 && s < scales.samples.length; s++) {
            System.arraycopy(scales.samples[s], 0, function.inputs, 0, function.inputs.length);
            function.compute(false);
            for (int i = 0; i < values.length; i++) {
                values[i][s] = function.results[i];
            }
        }
        return Arrays.stream(values)
                .mapToDouble(of -> Scales.quantile(of, 0.75) - Scales.quantile(of, 0.25))
                .map(spread -> spread > 0 ? spread : 1)
                .toArray();
    }
}
