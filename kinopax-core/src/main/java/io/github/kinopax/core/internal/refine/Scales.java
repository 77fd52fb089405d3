package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.Poses;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * The natural units of one model in one world, found by sampling its equations, so that no weight or threshold of the
 * optimiser depends on a user's units. Coordinates are numbered through the state and on through the control.
 */
final class Scales {
    private static final int SAMPLES = 64;

    final StateSpace space;
    final int states;
    final int controls;
    final double[] low;
    final double[] high;
    final Kind[] kinds;

    /** The seconds in which a typical coordinate crosses its range. */
    final double time;

    /** How far the robot gets in that time, within the workspace. */
    final double length;

    /** The workspace's longest side. */
    final double side;

    /** How much each constraint's excess varies. */
    final double[] rules;

    /** How much each goal rule's excess varies. */
    final double[] goalRules;

    /** Into how many parts a step is divided, for a model that lets the planner choose. It may rise. */
    final IntSupplier subSteps;

    private final Model model;
    private final double[] sizes;
    private final double[] rates;

    Scales(Equations equations, World world, IntSupplier subSteps) {
        this.subSteps = subSteps;
        model = equations.model;
        space = model.space();
        states = model.states().size();
        controls = model.controls().size();
        low = Arrays.copyOf(model.space().low(world), states + controls);
        high = Arrays.copyOf(model.space().high(world), states + controls);
        kinds = new Kind[low.length];
        sizes = new double[low.length];
        for (int i = 0; i < low.length; i++) {
            if (i >= states) {
                Coordinate control = model.controls().get(i - states);
                low[i] = control.low();
                high[i] = control.high();
            }
            kinds[i] = i < states ? model.states().get(i).kind() : Kind.BOUNDED;
            sizes[i] = high[i] - low[i];
        }
        side = Frame.of(model.space(), world).side();
        SplittableRandom random = new SplittableRandom(0);
        double[][] samples = new double[SAMPLES][];
        Arrays.setAll(samples, i -> draw(random, new double[low.length]));
        rates = rates(equations.step(this), samples);
        time = crossingTime();
        rules = spreads(equations.rules, samples);
        goalRules = spreads(equations.goalRules, samples);
        length = reach(equations, samples);
        for (int i : model.positions()) {
            sizes[i] = Math.min(sizes[i], length);
        }
    }

    /** Returns a change of a coordinate that counts as large. */
    double size(int coordinate) {
        return sizes[coordinate];
    }

    /** Returns how much a coordinate of the state typically changes in a second, and never next to nothing. */
    double rate(int coordinate) {
        return Math.max(rates[coordinate], 0.05 * sizes[coordinate] / time);
    }

    /** Fills an array with a random state and control, and returns it. */
    double[] draw(SplittableRandom random, double[] sample) {
        for (int i = 0; i < sample.length; i++) {
            sample[i] = low[i] + random.nextDouble() * (high[i] - low[i]);
        }
        space.normalise(sample);
        return sample;
    }

    private double[] rates(Differentiable step, double[][] samples) {
        double dt = model.integration().dt();
        double[][] changes = new double[states][SAMPLES];
        for (int s = 0; s < SAMPLES; s++) {
            System.arraycopy(samples[s], 0, step.inputs, 0, low.length);
            step.inputs[low.length] = dt;
            step.compute(false);
            for (int i = 0; i < states; i++) {
                changes[i][s] = Math.abs(space.difference(i, step.results[i], samples[s][i])) / dt;
            }
        }
        return Arrays.stream(changes).mapToDouble(of -> quantile(of, 0.75)).toArray();
    }

    private double crossingTime() {
        double[] times = IntStream.range(0, states)
                .filter(i -> kinds[i] != Kind.POSITION || states == model.positions().length)
                .mapToDouble(i -> sizes[i] / rates[i])
                .toArray();
        return Math.max(quantile(times, 0.5), 4 * model.integration().dt());
    }

    private double reach(Equations equations, double[][] samples) {
        double reach = 0;
        for (int i : model.positions()) {
            reach = Math.max(reach, rates[i] * time);
        }
        if (model.positions().length == 0) {
            double[] spreads = spreads(equations.poses, samples);
            for (int at = 0; at < spreads.length; at += Poses.SIZE) {
                reach = Math.max(reach, spreads[at] + spreads[at + 1]);
            }
        }
        return reach > 0 ? Math.min(reach, side) : side;
    }

    /** Returns the range of the middle half of each output's values, or 1 where they do not vary. */
    private double[] spreads(Differentiable function, double[][] samples) {
        double[][] values = new double[function.outputs()][SAMPLES];
        for (int s = 0; s < SAMPLES; s++) {
            System.arraycopy(samples[s], 0, function.inputs, 0, states);
            function.compute(false);
            for (int i = 0; i < values.length; i++) {
                values[i][s] = function.results[i];
            }
        }
        return Arrays.stream(values)
                .mapToDouble(of -> quantile(of, 0.75) - quantile(of, 0.25))
                .map(spread -> spread > 0 ? spread : 1)
                .toArray();
    }

    /** Returns a quantile of the finite values, or 0 if there are none. */
    private static double quantile(double[] values, double share) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }
}
