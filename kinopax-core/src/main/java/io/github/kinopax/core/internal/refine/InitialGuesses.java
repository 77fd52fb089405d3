package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Extends near misses to the goal along a straight line, which need not obey the model. No two are quite alike. */
final class InitialGuesses {
    /** A line lasts this many times what its slowest coordinate needs at a typical rate. */
    private static final double LEISURE = 2;

    /** To that comes {@link Scales#time} for a run-up, but no more than this many steps. */
    private static final int RUN_UP_STEPS = 100;

    /** Successive lines are stretched by up to this factor, spread evenly by the golden ratio. */
    private static final double MOST_STRETCH = 3;

    private static final double GOLDEN = 0.618034;

    /** The controls stray this share of their range from its middle, which breaks ties between left and right. */
    private static final double JITTER = 0.2;

    private static final int MOST_STEPS = 100_000;

    private final Scales scales;
    private final GoalTerms arrival;
    private final SplittableRandom random;
    private final Runnable checkpoint;
    private int attempts;

    InitialGuesses(Scales scales, GoalTerms arrival, long seed, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        this.scales = scales;
        this.arrival = arrival;
        random = new SplittableRandom(seed);
    }

    Trajectory extend(Trajectory nearMiss) {
        double[] end = nearMiss.state(nearMiss.steps());
        double[] gaps = arrival.gaps(end);
        double seconds = 0;
        for (int i = 0; i < end.length; i++) {
            seconds = Math.max(seconds, Math.abs(gaps[i]) / scales.rate(i));
        }
        seconds = LEISURE * seconds + Math.min(scales.time, RUN_UP_STEPS * nearMiss.dt());
        seconds *= StrictMath.pow(MOST_STRETCH, attempts++ * GOLDEN % 1);
        int steps = (int) Math.min(Math.ceil(seconds / nearMiss.dt()) + 1, MOST_STEPS);
        double[] control = new double[scales.controls];
        for (int i = 0; i < control.length; i++) {
            int at = scales.states + i;
            control[i] = scales.low[at] + scales.size(at) * (0.5 + JITTER * (random.nextDouble() - 0.5));
        }
        List<double[]> states = new ArrayList<>(nearMiss.states());
        List<double[]> actions = new ArrayList<>(nearMiss.actions());
        for (int k = 1; k <= steps; k++) {
            checkpoint.run();
            double[] state = end.clone();
            for (int i = 0; i < state.length; i++) {
                state[i] -= gaps[i] * k / steps;
            }
            scales.space.normalise(state);
            states.add(state);
            actions.add(control);
        }
        return new Trajectory(nearMiss.stateSpace(), nearMiss.controlSpace(), nearMiss.dt(), states, actions);
    }
}
