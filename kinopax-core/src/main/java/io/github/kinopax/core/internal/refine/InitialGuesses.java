package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Rows;
import io.github.kinopax.core.internal.search.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bridges the gap in a route by straight lines, which need not obey the model. No two are quite alike. */
final class InitialGuesses {
    /** A line lasts this many times what its slowest coordinate needs at a typical rate. */
    private static final double LEISURE = 2;

    /** Successive lines are stretched by up to this factor, spread evenly by the golden ratio. */
    private static final double MOST_STRETCH = 3;

    private static final double GOLDEN = 0.618034;

    /** The controls stray this share of their range from its middle, which breaks ties between left and right. */
    private static final double JITTER = 0.2;

    /** Every other line of a vehicle points along its way, unless that takes less than this many {@link Scales#time}s. */
    private static final double SHUNTING = 1.5;

    private static final int MOST_STEPS = 100_000;

    private final Units units;
    private final GoalTerms arrival;
    private final SplittableRandom random;
    private final Runnable checkpoint;
    private final @Nullable Heading heading;
    private int attempts;

    InitialGuesses(Units units, GoalTerms arrival, long seed, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        this.units = units;
        heading = Heading.of(units).orElse(null);
        this.arrival = arrival;
        random = new SplittableRandom(seed);
    }

    /** Returns a route whose gap is bridged within so many seconds. A line that ends in the goal has time for a run-up. */
    Trajectory of(Route route, double longest) {
        Trajectory head = route.head();
        Trajectory tail = route.tail();
        double[] from = head.state(head.steps());
        double[] to = from.clone();
        double[] gaps = tail == null ? arrival.gaps(from) : gaps(from, tail.state(0));
        double seconds = 0;
        for (int i = 0; i < from.length; i++) {
            to[i] -= gaps[i];
            seconds = Math.max(seconds, Math.abs(gaps[i]) / units.rate(i));
        }
        Polyline way = new Polyline(units, from, route.corners(), to);
        seconds = LEISURE * Math.max(seconds, way.seconds());
        if (tail == null) {
            seconds = (seconds + units.time) * StrictMath.pow(MOST_STRETCH, attempts++ * GOLDEN % 1);
        }
        int steps = (int) Math.min(Math.ceil(Math.min(seconds, longest) / head.dt()) + 1, MOST_STEPS);
        List<double[]> line = line(from, to, way, steps);
        if (heading != null && tail == null && attempts % 2 == 1 && way.seconds() > SHUNTING * units.time) {
            steer(line, way, heading, Math.min(units.time / head.dt(), steps / 4.0));
        }
        line.forEach(units.space::normalise);
        List<double[]> states = new ArrayList<>(Arrays.asList(Rows.states(head)));
        List<double[]> actions = new ArrayList<>(Arrays.asList(Rows.actions(head)));
        states.addAll(line);
        actions.addAll(Collections.nCopies(steps, middlingControl()));
        for (int k = 0; tail != null && k < tail.steps(); k++) {
            double[] state = tail.state(k + 1);
            units.space.align(state, states.get(states.size() - 1));
            states.add(state);
            actions.add(Rows.actions(tail)[k]);
        }
        return new Trajectory(head.stateSpace(), head.controlSpace(), head.dt(), states, actions);
    }

    private double[] gaps(double[] from, double[] to) {
        double[] gaps = new double[from.length];
        units.space.align(to, from);
        units.space.difference(from, to, gaps);
        return gaps;
    }

    /** Returns the state after each step. Positions follow a way, and all else changes evenly. */
    private List<double[]> line(double[] from, double[] to, Polyline way, int steps) {
        int[] positions = units.space.positions();
        List<double[]> line = new ArrayList<>();
        for (int k = 1; k <= steps; k++) {
            checkpoint.run();
            double share = (double) k / steps;
            double[] state = new double[from.length];
            Arrays.setAll(state, i -> from[i] + share * (to[i] - from[i]));
            for (int axis = 0; axis < positions.length; axis++) {
                state[positions[axis]] = way.at(share, axis);
            }
            line.add(state);
        }
        return line;
    }

    /** Points a vehicle along its way, over some steps at each turn and at the end. Its other angles, a trailer's say, go with it. */
    private void steer(List<double[]> line, Polyline way, Heading by, double easing) {
        double turn = 0;
        double course = 0;
        for (int k = 1, leg = 0; k <= line.size(); k++) {
            if (leg != way.legAt((double) k / line.size())) {
                leg = way.legAt((double) k / line.size());
                course = by.toward(way.change(leg, 0), way.change(leg, 1));
            }
            double[] state = line.get(k - 1);
            int left = line.size() - k;
            double wanted = left < easing ? 0 : course - state[by.coordinate];
            turn += units.space.difference(by.coordinate, wanted, turn) / Math.max(1, Math.min(easing / 2, left + 1));
            for (int i = 0; i < state.length; i++) {
                state[i] += units.space.turnsFreely(i) ? turn : 0;
            }
        }
    }

    private double[] middlingControl() {
        return IntStream.range(units.states, units.states + units.controls)
                .mapToDouble(i -> units.low[i] + units.size(i) * (0.5 + JITTER * (random.nextDouble() - 0.5)))
                .toArray();
    }
}
