package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds into how many Runge-Kutta sub-steps a step must be divided to follow the equations, by trying some. */
public final class SubSteps {

    private static final int LEAST_ROLLOUTS = 8;
    private static final int STEPS = 5;

    /** The share of the rollouts in which a step may miss. Verification turns down a plan that has one. */
    private static final double MISSES = 0.2;

    /** Equations that change within this share of a step are beyond even verification. */
    private static final double INSTANT = 0x1p-11;

    private final Verifier verifier;
    private final Model model;
    private final BoundsCheck bounds;
    private final Runnable checkpoint;
    private final double dt;
    private final int limit;

    private record Trial(int rollout, double[] from, double[] control, double[] to) {}

    /** A way to take a step, which writes the next state. */
    private interface Method {
        void step(double[] from, double[] control, double[] to);
    }

    public SubSteps(Verifier verifier, World world, Runnable checkpoint) {
        this.verifier = verifier;
        this.checkpoint = checkpoint;
        model = verifier.model;
        bounds = new BoundsCheck(model.states(), world, true);
        dt = model.integration().dt();
        limit = verifier.maxSubSteps;
    }

    /** Returns how many the motion from some states needs: a count doubled as often as it takes, or more than the limit. */
    public int needed(List<double[]> states, int least) {
        if (!model.adaptsSubSteps()) {
            return least;
        }
        // Most models are settled by a cheap comparison with twice as many.
        List<Trial> trials = rollOut(states, divided(2 * least));
        if (misses(trials, least) <= MISSES) {
            return least;
        }
        if (share(trials, this::isInstant) == 1) {
            return 2 * limit;
        }
        trials = new ArrayList<>(rollOut(states, (from, control, to) -> follow(from, control, null, to)));
        // A rollout that breaks a bound joins no tree. Its earlier steps count only if all do.
        Set<Integer> doomed = trials.stream()
                .filter(trial -> bounds.fault(trial.to, 0) != null)
                .map(Trial::rollout)
                .collect(Collectors.toSet());
        boolean all = share(trials, trial -> doomed.contains(trial.rollout)) == 1;
        trials.removeIf(trial -> all ? bounds.fault(trial.to, 0) != null : doomed.contains(trial.rollout));
        double[] errors = errors(trials).ofPart;
        trials.forEach(trial -> follow(trial.from, trial.control, errors, trial.to));
        double unavoidable = misses(trials, least) <= MISSES ? 0 : misses(trials, limit);
        int count = least;
        while (misses(trials, count) > unavoidable + MISSES) {
            count = Math.min(2 * count, limit);
        }
        return unavoidable == 1 ? 2 * limit : count;
    }

    private Method divided(int count) {
        Stepper stepper = verifier.stepper.withSubSteps(count);
        return (from, control, to) -> stepper.step(from, control, dt, to);
    }

    private void follow(double[] from, double[] control, double @Nullable [] errors, double[] to) {
        verifier.curve.interruptWith(checkpoint);
        verifier.curve.follow(from, control, dt, errors, Curve.BLIND);
        System.arraycopy(verifier.curve.end(), 0, to, 0, to.length);
        model.space().normalise(to);
    }

    /** Holds random controls, each until it breaks a bound. They are the same for every seed. */
    private List<Trial> rollOut(List<double[]> states, Method method) {
        SplittableRandom random = new SplittableRandom(0);
        List<Trial> trials = new ArrayList<>();
        for (int rollout = 0; rollout < Math.max(LEAST_ROLLOUTS, states.size()); rollout++) {
            checkpoint.run();
            double[] control = model.randomControl(random);
            double[] state = states.get(rollout % states.size());
            for (int k = 0; k < STEPS && (k == 0 || bounds.fault(state, 0) == null); k++) {
                double[] next = new double[state.length];
                method.step(state, control, next);
                trials.add(new Trial(rollout, state, control, next));
                state = next;
            }
        }
        return trials;
    }

    private StepErrors errors(List<Trial> trials) {
        return new StepErrors(
                model,
                trials.stream().map(Trial::from).toList(),
                trials.stream().map(Trial::to).toList());
    }

    /** Returns the share of the rollouts that have a step of some kind. */
    private static double share(List<Trial> trials, Predicate<Trial> kind) {
        return (double) trials.stream()
                        .filter(kind)
                        .mapToInt(Trial::rollout)
                        .distinct()
                        .count()
                / Math.max(
                        1, trials.stream().mapToInt(Trial::rollout).distinct().count());
    }

    private double misses(List<Trial> trials, int count) {
        checkpoint.run();
        double[] errors = errors(trials).ofEquations;
        Method method = divided(count);
        double[] to = new double[errors.length];
        return share(trials, trial -> {
            method.step(trial.from, trial.control, to);
            return bounds.difference(to, trial.to, errors) != null;
        });
    }

    /** Returns whether halving even the shortest step changes its outcome altogether. */
    private boolean isInstant(Trial trial) {
        double[] whole = new double[trial.from.length];
        double[] halved = new double[whole.length];
        verifier.stepper.withSubSteps(1).step(trial.from, trial.control, INSTANT * dt, whole);
        verifier.stepper.withSubSteps(2).step(trial.from, trial.control, INSTANT * dt, halved);
        double[] errors = new double[whole.length];
        Arrays.setAll(errors, i -> Math.abs(whole[i] - trial.from[i]) / 2);
        return SlopeEnclosure.isFinite(whole) && bounds.difference(whole, halved, errors) != null;
    }
}
