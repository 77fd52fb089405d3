package io.github.kinopax.core.internal.replan;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.search.Clock;
import java.util.Arrays;

/**
 * Corrects a plan's actions so that a robot which is slightly off the plan returns to it: a linear-quadratic regulator
 * about the plan. Differences are measured in scales, which makes it independent of units.
 */
final class Tracker {
    /** The step of a finite difference, in scales. */
    private static final double NUDGE = 1e-4;

    /** Being off by this many of the plan's longest steps weighs as much as a control's whole range. */
    private static final double POSITION_SCALE_IN_STEPS = 3;

    private final Model model;
    private final Stepper stepper;
    private final Trajectory plan;
    private final int states;
    private final int controls;
    private final int[] angles;
    private final int[] quaternionParts;

    /** Of each state coordinate, then of each control. */
    private final double[] scales;

    /** For each step and control: its correction's factors on the state's error. */
    private final double[][][] gains;

    /** Prepares to follow a plan from one of its steps on. */
    Tracker(Model model, Stepper stepper, Trajectory plan, int first, Clock clock) {
        this.model = model;
        this.stepper = stepper;
        this.plan = plan;
        states = model.states().size();
        controls = model.controls().size();
        angles = model.states().indicesOf(Kind.ANGLE);
        quaternionParts = model.states().indicesOf(Kind.QUATERNION);
        scales = scales();
        gains = new double[plan.steps()][controls][];
        double[][] costToGo = new double[states + controls][states + controls];
        for (int k = plan.steps() - 1; k >= first; k--) {
            clock.checkpoint();
            costToGo = stepBack(costToGo, sensitivities(k));
            for (int j = controls - 1; j >= 0; j--) {
                gains[k][j] = eliminate(costToGo, states + j);
            }
        }
    }

    private double[] scales() {
        double stride = Double.MIN_NORMAL;
        for (int k = 0; k < plan.steps(); k++) {
            for (int i : model.positions()) {
                stride = Math.max(stride, Math.abs(plan.state(k + 1)[i] - plan.state(k)[i]));
            }
        }
        double[] all = new double[states + controls];
        for (int i = 0; i < all.length; i++) {
            Coordinate c = i < states ? model.states().get(i) : model.controls().get(i - states);
            all[i] = c.kind() == Kind.POSITION ? POSITION_SCALE_IN_STEPS * stride : c.high() - c.low();
        }
        return all;
    }

    /** Returns how the state after a step changes with each coordinate of the state before it and of the action. */
    private double[][] sensitivities(int step) {
        double[] next = new double[states];
        double[] nudged = new double[states];
        stepper.step(plan.state(step), plan.action(step), plan.dt(), next);
        double[][] columns = new double[scales.length][];
        for (int i = 0; i < columns.length; i++) {
            double[] state = plan.state(step);
            double[] action = plan.action(step);
            if (i < states) {
                state[i] += NUDGE * scales[i];
            } else {
                action[i - states] += NUDGE * scales[i];
            }
            stepper.step(state, action, plan.dt(), nudged);
            columns[i] = error(nudged, next, 1 / NUDGE);
        }
        return columns;
    }

    /** Returns the quadratic cost of a state's error and a correction, given that of the error after the step. */
    private double[][] stepBack(double[][] after, double[][] columns) {
        double[][] cost = new double[columns.length][columns.length];
        double[] weighted = new double[states];
        for (int i = 0; i < columns.length; i++) {
            for (int row = 0; row < states; row++) {
                weighted[row] = dot(after[row], columns[i], states);
            }
            for (int j = 0; j <= i; j++) {
                cost[i][j] = dot(weighted, columns[j], states) + (i == j ? 1 : 0);
                cost[j][i] = cost[i][j];
            }
        }
        return cost;
    }

    /** Minimises a cost over its last variable. Returns that variable's best factors on those before it. */
    private static double[] eliminate(double[][] cost, int last) {
        double[] gain = new double[last];
        for (int i = 0; i < last; i++) {
            gain[i] = -cost[last][i] / cost[last][last];
            for (int j = 0; j < last; j++) {
                cost[i][j] += gain[i] * cost[last][j];
            }
        }
        return gain;
    }

    /** Returns a step's action, corrected for the state that the robot is in, and within its bounds. */
    double[] action(int step, double[] state) {
        double[] known = Arrays.copyOf(error(state, plan.state(step), 1), scales.length);
        double[] action = plan.action(step);
        for (int j = 0; j < controls; j++) {
            Coordinate control = model.controls().get(j);
            double wanted = action[j] + dot(gains[step][j], known, states + j) * scales[states + j];
            double held = Math.max(control.low(), Math.min(wanted, control.high()));
            // The controls that follow make up for what this one cannot give.
            known[states + j] = (held - action[j]) / scales[states + j];
            action[j] = held;
        }
        return action;
    }

    private double[] error(double[] state, double[] listed, double factor) {
        double[] error = new double[states];
        Arrays.setAll(error, i -> state[i] - listed[i]);
        for (int i : angles) {
            error[i] = Math.IEEEremainder(error[i], 2 * Math.PI);
        }
        for (int k = 0; k < quaternionParts.length; k += 4) {
            int at = quaternionParts[k];
            double overlap = dot(Arrays.copyOfRange(state, at, at + 4), Arrays.copyOfRange(listed, at, at + 4), 4);
            for (int i = at; overlap < 0 && i < at + 4; i++) {
                error[i] = -state[i] - listed[i];
            }
        }
        Arrays.setAll(error, i -> error[i] * factor / scales[i]);
        return error;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
