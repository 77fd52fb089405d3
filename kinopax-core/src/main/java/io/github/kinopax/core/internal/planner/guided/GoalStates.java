package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws valid states in a goal, as roots for a tree that grows back from it. */
final class GoalStates {
    private static final int ATTEMPTS = 4;

    private final Run run;
    private final Scales scales;
    private final SplittableRandom random;

    GoalStates(Run run, long seed) {
        this.run = run;
        scales = run.scales();
        random = new SplittableRandom(seed);
    }

    /** Returns up to so many, the goal's own first. A goal that is one valid state gives only that. */
    List<double[]> draw(int count) {
        List<double[]> states = new ArrayList<>();
        Target target = run.target();
        double[] own = scales.goal;
        if (fits(own)) {
            states.add(own);
        }
        boolean open = IntStream.range(0, own.length).anyMatch(i -> target.high(i) > target.low(i));
        double[][] region = states.isEmpty() ? run.candidates().inspection.goalRegion(target) : null;
        for (int k = 0; (open || region != null) && k < ATTEMPTS * count && states.size() < count; k++) {
            run.clock().checkpoint();
            double[] state = new double[own.length];
            for (int i = 0; i < state.length; i++) {
                boolean wraps = run.model().model().space().turnsFreely(i) && target.named()[i];
                double low = Math.max(
                        region == null ? target.low(i) : region[0][i], wraps ? -Double.MAX_VALUE : scales.low[i]);
                double high = Math.min(
                        region == null ? target.high(i) : region[1][i], wraps ? Double.MAX_VALUE : scales.high[i]);
                state[i] = low < high ? random.nextDouble(low, high) : own[i];
            }
            run.model().model().space().normalise(state);
            if (target.usesTerms()) {
                scales.moveOntoTerms(state);
            }
            if (fits(state)) {
                states.add(state);
            }
        }
        return states;
    }

    private boolean fits(double[] state) {
        return run.candidates().inspection.isInGoal(state)
                && run.candidates().inspection.isValid(state, 0);
    }
}
