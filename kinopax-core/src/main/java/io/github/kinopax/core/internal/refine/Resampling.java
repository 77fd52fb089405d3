package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Rows;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.search.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The ways between a trajectory, which lists every step, and a {@link Knots}. */
final class Resampling {
    /** A mesh has at least this many intervals, or one for each step. */
    private static final int INTERVALS = 24;

    /** On the way to a ball, where no manoeuvre ends the plan, so many do: until the cost has been lowered once, and later. */
    private static final int COARSE_INTERVALS = 12;

    private static final int LATER_INTERVALS = 16;

    /** It has one for each {@link Scales#time}, and this many for each time that the state crosses its range. */
    private static final double PER_CROSSING = 4;

    /** Where a body that turns can meet an obstacle, an angle counts as crossing its range with this many radians. */
    private static final double TURN = 1.5;

    /** A mesh that is laid anew keeps this share of its intervals for each second, since a coarser one undoes its gains. */
    private static final double KEPT = 0.85;

    private static final int MOST_FINENESS = 4;

    /** The steps of an interval where the model's own may be joined: at first, and in a plan. */
    private static final int ROUGH_STEPS = 2;

    private static final int FINE_STEPS = 4;

    /** By what share of a step's change its sub-steps may be off: at first, in a plan, and in a plan whose steps are joined. */
    private static final double ROUGH_ERROR = 0.01;

    private static final double FINE_ERROR = 2e-3;
    private static final double JOINED_ERROR = 1e-4;

    /** The seconds of one of the model's steps. */
    final double dt;

    private final Model model;
    private final Units units;
    private final ShootingInterval shot;
    private final Runnable checkpoint;
    private final Stepper stepper;
    private final int mostParts;
    private final Run run;

    /** Whether turning can bring a body to an obstacle. */
    private final boolean turns;

    Resampling(Equations equations, Units units, Run run) {
        this.run = run;
        stepper = run.stepper().withSubSteps(1);
        turns = !run.obstacles().isEmpty() && equations.bodies.stream().anyMatch(body -> body.high(0) > 0);
        mostParts = equations.mostSubSteps;
        model = equations.model;
        this.units = units;
        checkpoint = run.clock()::checkpoint;
        shot = new ShootingInterval(equations.step(units), units);
        dt = model.integration().dt();
    }

    /** Returns how many of the model's steps cover a duration. */
    int stepsIn(double seconds) {
        return Math.max(1, (int) Math.ceil(seconds / dt));
    }

    /** Returns a mesh that follows a trajectory of one step or more, whose controls may jump. */
    Knots first(Trajectory path) {
        return rough(path, true, 1, 0, run.target().ball() ? COARSE_INTERVALS : INTERVALS);
    }

    /** Returns whether a mesh stands for a simple way to a ball, for which a rough descent loses little. */
    boolean isCoarse(Knots mesh) {
        return mesh.leastIntervals < INTERVALS && mesh.intervals() <= 2 * INTERVALS;
    }

    /** Returns a mesh like another for the stages after the first. */
    Knots full(Knots mesh) {
        return mesh.leastIntervals < LATER_INTERVALS
                        && mesh.intervals() < LATER_INTERVALS
                        && LATER_INTERVALS <= stepsIn(mesh.duration())
                ? rough(trajectory(mesh), false, mesh.fineness, 0, LATER_INTERVALS)
                : mesh;
    }

    /** Returns a mesh like another whose steps have changed their length. */
    Knots again(Knots mesh) {
        return rough(
                trajectory(mesh),
                false,
                mesh.fineness,
                KEPT * mesh.intervals() * Math.min(1, mesh.step / mesh.firstStep),
                mesh.leastIntervals);
    }

    boolean canRefine(Knots mesh) {
        return mesh.fineness < MOST_FINENESS && 2 * mesh.intervals() <= stepsIn(mesh.duration());
    }

    /** Returns a mesh like another, with about twice the intervals. */
    Knots finer(Knots mesh) {
        return rough(trajectory(mesh), false, 2 * mesh.fineness, 0, mesh.leastIntervals);
    }

    /** Returns a mesh that is as coarse as the motion allows, whatever the model's dt. */
    private Knots rough(Trajectory path, boolean blur, int fineness, double fewest, int least) {
        int intervals = (int) Math.max(fineness * Math.max(least, intervals(path)), fewest);
        int steps = stepsIn(path.duration() * (1 - 1e-9));
        steps = model.isSimulated()
                ? steps
                : Math.min(steps, (model.isContinuous() ? ROUGH_STEPS : ShootingInterval.MAX_STEPS) * intervals);
        Knots mesh = mesh(path, intervals, steps, path.duration() / steps, blur);
        mesh.fineness = fineness;
        mesh.leastIntervals = least;
        return divided(
                mesh, ROUGH_ERROR, model.isContinuous() ? run.model().model().subSteps() : 1);
    }

    /**
     * Returns a mesh like another that can become a plan of at least so many of the model's steps.
     *
     * @param care how many times finer than usual it is
     */
    Knots exact(Knots rough, int steps, int care) {
        Trajectory path = trajectory(rough);
        int intervals = rough.intervals();
        int longest = model.adaptsSubSteps() && run.waypoints().isEmpty()
                ? Math.max(1, steps / (FINE_STEPS * care * intervals))
                : 1;
        int stride = longest;
        for (int other = longest; 4 * other > 3 * longest; other--) {
            stride = Math.floorMod(-steps, other) < Math.floorMod(-steps, stride) ? other : stride;
        }
        Knots mesh = mesh(path, intervals, (steps + stride - 1) / stride, stride * dt, false);
        mesh.parts = model.isContinuous() && stride == 1 ? model.subSteps() : 1;
        return model.adaptsSubSteps()
                ? divided(mesh, (stride > 1 ? JOINED_ERROR : FINE_ERROR) / (care * care), mostParts)
                : mesh;
    }

    private int intervals(Trajectory path) {
        double crossings = 0;
        int skip = Math.max(1, (int) (units.time / 16 / path.dt()));
        double[] change = new double[units.states];
        for (int k = skip; k <= path.steps(); k += skip) {
            units.space.difference(Rows.states(path)[k], Rows.states(path)[k - skip], change);
            double largest = 0;
            for (int i = 0; i < change.length; i++) {
                largest = Math.max(
                        largest,
                        units.kinds[i] == Kind.POSITION
                                ? 0
                                : Math.abs(change[i]) / (units.kinds[i] == Kind.ANGLE && turns ? TURN : units.size(i)));
            }
            crossings += largest;
        }
        return (int) Math.max(path.duration() / units.time, PER_CROSSING * crossings);
    }

    /** Gives a mesh the sub-steps with which a step from each knot misses by no more than a share of the largest change, up to so many for each of the model's steps. */
    private Knots divided(Knots mesh, double share, int limit) {
        double[] allowed = new double[units.states];
        for (int at = mesh.width; at < mesh.values.length; at += mesh.width) {
            for (int i = 0; i < allowed.length; i++) {
                double change = units.space.difference(i, mesh.values[at + i], mesh.values[at - mesh.width + i]);
                allowed[i] = Math.max(
                        allowed[i],
                        share
                                * Math.min(
                                        Math.abs(change) * mesh.intervals() / mesh.steps() + 1e-3 * units.size(i),
                                        2 * mesh.step * units.scales.authority(i) + 1e-9 * units.size(i)));
            }
        }
        double[] coarse = new double[units.states];
        double[] fine = new double[units.states];
        double[] state = new double[units.states];
        double[] control = new double[units.controls];
        int most = (int) Math.ceil(limit * mesh.step / dt - 1e-6);
        for (int knot = 0; knot < mesh.intervals() && mesh.parts < most; ) {
            checkpoint.run();
            int at = knot * mesh.width;
            System.arraycopy(mesh.values, at, state, 0, state.length);
            System.arraycopy(mesh.values, at + state.length, control, 0, control.length);
            step(state, control, mesh.step, mesh.parts, coarse);
            step(state, control, mesh.step, 2 * mesh.parts, fine);
            units.space.difference(coarse, fine, coarse);
            boolean agree = true;
            for (int i = 0; i < allowed.length; i++) {
                agree &= Math.abs(coarse[i]) <= allowed[i];
            }
            if (agree) {
                knot++;
            } else {
                mesh.parts = Math.min(most, mesh.parts + (mesh.parts + 1) / 2);
            }
        }
        return mesh;
    }

    private void step(double[] state, double[] control, double seconds, int parts, double[] next) {

        System.arraycopy(state, 0, next, 0, next.length);
        for (int part = 0; part < parts; part++) {
            stepper.step(next, control, seconds / parts, next);
        }
    }

    /** Returns the plan of an {@link #exact} mesh whose defects have vanished, with every step of the model's. */
    Trajectory plan(Knots mesh) {
        Trajectory joined = trajectory(mesh);
        int stride = (int) Math.round(mesh.step / dt);
        if (stride == 1) {
            return joined;
        }
        Stepper fine = stepper.withSubSteps(Math.max(model.subSteps(), (mesh.parts + stride - 1) / stride));
        List<double[]> states = new ArrayList<>(List.of(Rows.states(joined)[0]));
        List<double[]> actions = new ArrayList<>();
        for (int k = 0; k < joined.steps(); k++) {
            checkpoint.run();
            fine.fillIn(states, Rows.actions(joined)[k], stride, dt, Rows.states(joined)[k + 1]);
            actions.addAll(Collections.nCopies(stride, Rows.actions(joined)[k]));
        }
        return new Trajectory(model.states(), model.controls(), dt, states, actions);
    }

    /** Returns a mesh of some steps that follows a trajectory, stretched to fit. It has about so many intervals. */
    private Knots mesh(Trajectory path, int wanted, int steps, double step, boolean blur) {
        int intervals = Math.min(steps, Math.max(wanted, (steps - 1) / ShootingInterval.MAX_STEPS + 1));
        Knots mesh = new Knots(units.states + units.controls, intervals, steps, step);
        double pace = (double) path.steps() / steps;
        for (int knot = 0; knot <= intervals; knot++) {
            checkpoint.run();
            double at = mesh.knots[knot] * pace;
            int k = Math.min((int) at, path.steps() - 1);
            double[] from = Rows.states(path)[k];
            double[] to = Rows.states(path)[k + 1];
            for (int i = 0; i < from.length; i++) {
                mesh.values[knot * mesh.width + i] = from[i] + (at - k) * units.space.difference(i, to[i], from[i]);
            }
            // A control stands for the middle of its step.
            double reach = blur ? path.steps() / (2.0 * intervals) : 0.5;
            average(path, at - pace / 2 - reach, at - pace / 2 + reach, mesh.values, knot * mesh.width + units.states);
        }
        return mesh;
    }

    /** Writes the mean control between two times, counted in steps. Beyond its ends a trajectory holds its controls. */
    private static void average(Trajectory path, double from, double to, double[] knots, int at) {
        for (int k = (int) Math.floor(from); k < to; k++) {
            double share = (Math.min(k + 1, to) - Math.max(k, from)) / (to - from);
            double[] control = Rows.actions(path)[Math.max(0, Math.min(k, path.steps() - 1))];
            for (int i = 0; i < control.length; i++) {
                knots[at + i] += share * control[i];
            }
        }
    }

    /** Returns every step of a mesh. Each defect is spread over the steps before it. */
    Trajectory trajectory(Knots mesh) {
        List<double[]> states = new ArrayList<>();
        List<double[]> actions = new ArrayList<>();
        states.add(Arrays.copyOf(mesh.values, units.states));
        for (int interval = 0; interval < mesh.intervals(); interval++) {
            checkpoint.run();
            shot.fire(mesh, interval, false);
            double[] knot = shot.states[shot.steps()];
            for (int j = 1; j <= shot.steps(); j++) {
                double[] state = shot.states[j].clone();
                for (int i = 0; j < shot.steps() && i < state.length; i++) {
                    state[i] += units.space.difference(i, knot[i], shot.landing[i]) * j / shot.steps();
                }
                model.space().normalise(state);
                states.add(state);
                actions.add(shot.controls[j - 1].clone());
            }
        }
        return new Trajectory(model.states(), model.controls(), mesh.step, states, actions);
    }
}
