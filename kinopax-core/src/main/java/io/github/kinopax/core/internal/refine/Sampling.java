package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The ways between a trajectory, which lists every step, and a {@link Mesh}. */
final class Sampling {
    /** A mesh has this many intervals, or more where they would be too long, or one for each step. */
    private static final int INTERVALS = (int) T.get("K", 32);

    /** The longest interval that is wanted, as a share of {@link Scales#time}. */
    private static final double LONGEST_INTERVAL = T.get("li", 0.1);

    private final Model model;
    private final Scales scales;
    private final Shot shot;
    private final Runnable checkpoint;
    private final int mostSteps;

    Sampling(Equations equations, Scales scales, Runnable checkpoint) {
        model = equations.model;
        this.scales = scales;
        this.checkpoint = checkpoint;
        shot = new Shot(equations.step(scales), scales);
        double steps = LONGEST_INTERVAL * scales.time / model.integration().dt();
        mostSteps = (int) Math.max(1, Math.min(steps, Shot.MAX_STEPS));
    }

    /** Returns a mesh of some steps that follows a trajectory of one step or more, stretched to fit. */
    Mesh mesh(Trajectory path, int steps, double step) {
        int intervals = Math.min(steps, Math.max(INTERVALS, (steps + mostSteps - 1) / mostSteps));
        Mesh mesh = new Mesh(scales.states + scales.controls, intervals, steps, step);
        double pace = (double) path.steps() / steps;
        for (int knot = 0; knot <= intervals; knot++) {
            checkpoint.run();
            double at = mesh.knots[knot] * pace;
            int k = Math.min((int) at, path.steps() - 1);
            blend(path.state(k), path.state(k + 1), at - k, 0, mesh.values, knot * mesh.width);
            // A control stands for the middle of its step.
            at = Math.max(0, at - pace / 2 - 0.5);
            k = (int) at;
            double[] later = path.action(Math.min(k + 1, path.steps() - 1));
            blend(path.action(k), later, at - k, scales.states, mesh.values, knot * mesh.width);
        }
        return mesh;
    }

    private void blend(double[] from, double[] to, double share, int first, double[] knots, int knot) {
        for (int i = 0; i < from.length; i++) {
            knots[knot + first + i] = from[i] + share * scales.difference(first + i, to[i], from[i]);
        }
    }

    /** Returns every step of a mesh. Each defect is spread over the steps before it. */
    Trajectory trajectory(Mesh mesh) {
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
                    state[i] += scales.difference(i, knot[i], shot.landing[i]) * j / shot.steps();
                }
                model.normalise(state);
                states.add(state);
                actions.add(shot.controls[j - 1].clone());
            }
        }
        return new Trajectory(model.states(), model.controls(), mesh.step, states, actions);
    }
}
