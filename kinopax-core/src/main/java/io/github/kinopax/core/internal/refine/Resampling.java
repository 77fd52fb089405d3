package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.compile.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The ways between a trajectory, which lists every step, and a {@link Knots}. */
final class Resampling {
    /** A mesh has this many intervals, or more where they would be too long, or one for each step. */
    private static final int INTERVALS = 32;

    /** The longest interval that is wanted, as a share of {@link Scales#time}. */
    private static final double LONGEST_INTERVAL = 0.1;

    /** The seconds of one of the model's steps. */
    final double dt;

    private final Model model;
    private final Scales scales;
    private final ShootingInterval shot;
    private final Runnable checkpoint;
    private final int mostSteps;

    Resampling(Equations equations, Scales scales, Runnable checkpoint) {
        model = equations.model;
        this.scales = scales;
        this.checkpoint = checkpoint;
        shot = new ShootingInterval(equations.step(scales), scales);
        dt = model.integration().dt();
        mostSteps = (int) Math.max(2, Math.min(LONGEST_INTERVAL * scales.time / dt, ShootingInterval.MAX_STEPS));
    }

    /** Returns how many of the model's steps cover a duration. */
    int stepsIn(double seconds) {
        return Math.max(1, (int) Math.ceil(seconds / dt));
    }

    /** Returns a mesh like another, with other steps. */
    Knots resampled(Knots mesh, int steps, double step) {
        return mesh(trajectory(mesh), steps, step, false);
    }

    /**
     * Returns a mesh of some steps that follows a trajectory of one step or more, stretched to fit.
     *
     * @param blur whether a knot takes the mean of the controls around it, as suits controls that jump
     */
    Knots mesh(Trajectory path, int steps, double step, boolean blur) {
        int intervals = Math.min(steps, Math.max(INTERVALS, (steps + mostSteps - 1) / mostSteps));
        Knots mesh = new Knots(scales.states + scales.controls, intervals, steps, step);
        double pace = (double) path.steps() / steps;
        for (int knot = 0; knot <= intervals; knot++) {
            checkpoint.run();
            double at = mesh.knots[knot] * pace;
            int k = Math.min((int) at, path.steps() - 1);
            double[] from = path.state(k);
            double[] to = path.state(k + 1);
            for (int i = 0; i < from.length; i++) {
                mesh.values[knot * mesh.width + i] = from[i] + (at - k) * scales.space.difference(i, to[i], from[i]);
            }
            // A control stands for the middle of its step.
            double reach = blur ? path.steps() / (2.0 * intervals) : 0.5;
            average(path, at - pace / 2 - reach, at - pace / 2 + reach, mesh.values, knot * mesh.width + scales.states);
        }
        return mesh;
    }

    /** Writes the mean control between two times, counted in steps. Beyond its ends a trajectory holds its controls. */
    private static void average(Trajectory path, double from, double to, double[] knots, int at) {
        for (int k = (int) Math.floor(from); k < to; k++) {
            double share = (Math.min(k + 1, to) - Math.max(k, from)) / (to - from);
            double[] control = path.action(Math.max(0, Math.min(k, path.steps() - 1)));
            for (int i = 0; i < control.length; i++) {
                knots[at + i] += share * control[i];
            }
        }
    }

    /** Returns every step of a mesh. Each defect is spread over the steps before it. */
    Trajectory trajectory(Knots mesh) {
        List<double[]> states = new ArrayList<>();
        List<double[]> actions = new ArrayList<>();
        states.add(Arrays.copyOf(mesh.values, scales.states));
        for (int interval = 0; interval < mesh.intervals(); interval++) {
            checkpoint.run();
            shot.fire(mesh, interval, false);
            double[] knot = shot.states[shot.steps()];
            for (int j = 1; j <= shot.steps(); j++) {
                double[] state = shot.states[j].clone();
                for (int i = 0; j < shot.steps() && i < state.length; i++) {
                    state[i] += scales.space.difference(i, knot[i], shot.landing[i]) * j / shot.steps();
                }
                model.space().normalise(state);
                states.add(state);
                actions.add(shot.controls[j - 1].clone());
            }
        }
        return new Trajectory(model.states(), model.controls(), mesh.step, states, actions);
    }
}
