package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.search.Refinement;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.space.Distances;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The trajectory optimiser of one query: which descents it makes, for a near miss and for a true plan. */
public final class Refiner implements Refinement {
    /** The loose tolerance is the least distance from the goal among this many random states. */
    private static final int LOOSE_SAMPLES = 1024;

    /** A goal is tight if that distance is this many times its tolerance. */
    private static final double TIGHT = 3;

    /** The work of making a guess and looking along it, besides that of its steps. */
    private static final int GUESS_WORK = 500;

    /** The share of the work that may go to guesses which run through an obstacle. Few of those can be repaired. */
    private static final double BLOCKED_SHARE = 0.2;

    /** The {@link Objective#costWeight} with which an improvement begins, and after one has failed. */
    private static final double BOLD = 0.1;

    private static final double CAUTIOUS = 0.02;
    private static final int MOST_ROUNDS = 4;

    /** Another round follows one that has brought the cost below this share. */
    private static final double WORTH_ANOTHER = 0.7;

    /** Durations within this factor of each other count as the same. */
    private static final double ALIKE = 1.05;

    private final Merit merit;
    private final Optimiser optimiser;
    private final InitialGuesses guesses;
    private final double looseTolerance;
    private long guessWork;
    private long blockedWork;

    public Refiner(Equations equations, Distances distances, Run run) {
        Runnable checkpoint = run.clock()::checkpoint;
        Problem problem = run.query().problem();
        Scales scales = new Scales(equations, problem.world(), run.candidates().rejections::optimiserSubSteps);
        Corridor corridor = new Corridor(problem.world(), run.frame(), run.obstacles(), equations.bodies, checkpoint);
        GoalTerms goalTerms = new GoalTerms(equations.model, run.target(), scales);
        merit = new Merit(equations, problem, scales, corridor, goalTerms, checkpoint);
        LevenbergMarquardt descent = new LevenbergMarquardt(
                merit, new TrustRegion(corridor, scales, merit.obstacleTerms().isNeeded()), scales, checkpoint);
        optimiser = new Optimiser(merit, descent, new Resampling(equations, scales, checkpoint));
        guesses = new InitialGuesses(scales, goalTerms, run.query().seed(), checkpoint);
        double nearest = nearestByChance(scales, state -> distances.to(run.target(), state), checkpoint);
        double tolerance = run.target().tolerance();
        looseTolerance = nearest > TIGHT * tolerance ? nearest : tolerance;
    }

    private static double nearestByChance(Scales scales, ToDoubleFunction<double[]> distance, Runnable checkpoint) {
        SplittableRandom random = new SplittableRandom(0);
        double[] state = new double[scales.states];
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < LOOSE_SAMPLES; i++) {
            checkpoint.run();
            nearest = Math.min(nearest, distance.applyAsDouble(scales.draw(random, state)));
        }
        return nearest;
    }

    @Override
    public double looseTolerance() {
        return looseTolerance;
    }

    @Override
    public long work() {
        return optimiser.work() + guessWork;
    }

    @Override
    public boolean repair(Trajectory nearMiss, Predicate<Trajectory> judge) {
        return attempt(nearMiss, judge) || (nearMiss.steps() == 0 && attempt(nearMiss, judge));
    }

    /** Tries one guess. The straight line from the start gets two, since it spares the search altogether. */
    private boolean attempt(Trajectory nearMiss, Predicate<Trajectory> judge) {
        Trajectory guess = guesses.extend(nearMiss);
        boolean blocked = merit.obstacleTerms().isBlocked(guess, nearMiss.steps());
        guessWork += GUESS_WORK + guess.steps();
        if (blocked && blockedWork > BLOCKED_SHARE * work()) {
            return false;
        }
        long before = work();
        Trajectory plan = optimiser.repair(guess, judge);
        blockedWork += blocked ? work() - before : 0;
        if (plan != null) {
            improve(plan, judge);
        }
        return plan != null;
    }

    /**
     * {@inheritDoc}
     *
     * <p>A round can hurry into a shortcut that the robot cannot take. The next is then kept from going more than
     * halfway to that duration.
     */
    @Override
    public void improve(Trajectory first, Predicate<Trajectory> judge) {
        Trajectory plan = first;
        double shortest = 0;
        for (int round = 0; round < MOST_ROUNDS && ALIKE * shortest < plan.duration(); round++) {
            Objective objective = new Objective(shortest == 0 ? BOLD : CAUTIOUS, shortest, plan.duration(), false, 1);
            Trajectory better = optimiser.lowerCost(plan, round == 0, objective, judge);
            if (better == null) {
                shortest = Math.sqrt(Math.max(shortest, optimiser.duration()) * plan.duration());
            } else if (optimiser.costShare() < WORTH_ANOTHER || better.duration() < ALIKE * shortest) {
                plan = better;
                shortest *= WORTH_ANOTHER;
            } else {
                return;
            }
        }
    }
}
