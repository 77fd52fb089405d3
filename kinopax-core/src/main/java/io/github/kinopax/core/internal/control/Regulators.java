package io.github.kinopax.core.internal.control;

import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SplitMix64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The regulators of one query: three of different firmness about its goal, and one about its start. Their feedback
 * steadies a robot that random controls would tumble, and their cost-to-go tells a state that is easy to bring in from
 * one that only looks near. Where the linear model is wrong, their controls are about as good as random ones.
 */
public final class Regulators {
    /** The price of the controls for the middle one. A third of a state's range then asks for a control's whole range. */
    private static final double EFFORT = 0.1;

    /** The others' price is this many times higher and lower. */
    private static final double EFFORT_SPREAD = 8;

    /** The holds that they look ahead. A finite horizon keeps the cost finite for a robot that they cannot steer. */
    private static final int HORIZON = 48;

    /** An error of this share of each coordinate's range counts as rest. */
    private static final double AT_REST = 0.02;

    /** The share of a coordinate's range over which slopes are taken: far below curvature, but across small kinks. */
    private static final double NUDGE = 1.0 / 256;

    private static final int TRIM_ROUNDS = 4;

    /** Leaves alone the controls that have next to no effect. */
    private static final double TRIM_DAMPING = 1e-4;

    /** The goal. A coordinate that it leaves open is at rest, or as at the start. */
    public final double[] goal;

    /** How far each coordinate of the state and of the control reaches; for a position, the task's side. */
    public final double[] ranges;

    /** The steps for which their control is held. */
    public final int hold;

    /** The query that they serve. */
    public final Run run;

    private final Model model;
    private final List<Setpoint> all = new ArrayList<>();
    private final double restCost;

    /** A regulator, the state that it makes for, and the control that best keeps the robot there. */
    record Setpoint(Regulator regulator, double[] state, double[] trim) {}

    public Regulators(Run run) {
        this.run = run;
        model = run.model().model();
        double[] start = run.frame().toUser(run.start(), 0);
        Scales scales = run.scales();
        goal = scales.goal;
        ranges =
                IntStream.range(0, scales.low.length).mapToDouble(scales::range).toArray();
        hold = Math.max(model.integration().minSteps(), scales.mostSteps() / 10);
        regulate(goal, EFFORT, EFFORT * EFFORT_SPREAD, EFFORT / EFFORT_SPREAD);
        regulate(start, EFFORT);
        double sum = 0;
        for (int i = 0; i < goal.length; i++) {
            double[] error = new double[goal.length];
            error[i] = AT_REST * ranges[i];
            sum += all.get(0).regulator.costToGo(error);
        }
        restCost = sum;
    }

    private void regulate(double[] state, double... efforts) {
        double[] inputs = trimmed(state);
        Linearisation held = linearise(inputs, hold);
        for (double effort : efforts) {
            Regulator regulator = new Regulator(model.controls(), ranges, effort);
            for (int i = 0; i <= HORIZON; i++) {
                run.clock().checkpoint();
                regulator = regulator.before(held);
            }
            all.add(new Setpoint(regulator, state, Arrays.copyOfRange(inputs, state.length, inputs.length)));
        }
    }

    private Linearisation linearise(double[] inputs, int steps) {
        return Linearisation.of(
                model.space(),
                (moved, next) -> {
                    run.clock().checkpoint();
                    run.stepper().hold(moved, steps, next);
                },
                inputs,
                i -> NUDGE * ranges[i]);
    }

    /** Returns a state and then the control under which it changes least, by a few steps of Gauss and Newton. */
    private double[] trimmed(double[] state) {
        int size = state.length;
        int count = model.controls().size();
        double[] inputs = Arrays.copyOf(state, size + count);
        for (int k = 0; k < count; k++) {
            inputs[size + k] = model.controls().get(k).low() + ranges[size + k] / 2;
        }
        for (int round = 0; round < TRIM_ROUNDS; round++) {
            double[][] columns = Arrays.copyOfRange(linearise(inputs, 1).slopes(), size, size + count + 1);
            columns[count] = new double[size];
            run.stepper().hold(inputs, 1, columns[count]);
            model.space().difference(columns[count], state, columns[count]);
            double[][] form = new double[count + 1][count + 1];
            for (int k = 0; k < count; k++) {
                double[] column = columns[k];
                Arrays.setAll(form[k], j -> Linearisation.dot(column, columns[j]));
                form[k][k] += TRIM_DAMPING * form[k][k] + Float.MIN_NORMAL;
            }
            Riccati.eliminate(form, count);
            double[] change = new double[count + 1];
            change[count] = 1;
            for (int k = count - 1; k >= 0; k--) {
                change[k] = Riccati.substitute(form[k], k, 0, change);
                inputs[size + k] = run.model().withinBounds(k, (float) (inputs[size + k] + change[k]));
            }
        }
        return inputs;
    }

    Setpoint any(SplitMix64 random) {
        return all.get(random.below(all.size()));
    }

    /** Writes a backend's state, which begins at an index, less a user's. */
    public void subtract(float[] states, int at, double[] reference, double[] error) {
        double[] origin = run.frame().origin();
        for (int i = 0; i < error.length; i++) {
            error[i] = states[at + i] + origin[i];
        }
        model.space().difference(error, reference, error);
    }

    /** Returns how many times dearer a difference from the goal is to undo than one at rest; 0 if that is unknown. */
    public float relativeCost(double[] error) {
        float ratio = (float) (all.get(0).regulator.costToGo(error) / restCost);
        return ratio > 0 && ratio < Float.POSITIVE_INFINITY ? ratio : 0;
    }
}
