package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.search.Refinement;
import io.github.kinopax.core.internal.search.Route;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.space.Distances;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.space.Trajectories;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** The trajectory optimiser of one query: which descents it makes, for a near miss and for a true plan. */
public final class Refiner implements Refinement {
    /** The loose tolerance is the least distance from the goal among this many random states. */
    private static final int LOOSE_SAMPLES = 1024;

    /** A goal is tight if that distance is this many times its tolerance. */
    private static final double TIGHT = 3;

    /** The work of making a guess and looking along it, besides that of its steps. */
    private static final int GUESS_WORK = 500;

    /** Guesses that run through an obstacle may have this share of the work beyond a first allowance. Few can be repaired. */
    private static final double BLOCKED_SHARE = 0.2;

    private static final double UNBLOCKED_WORK = 2000;

    /** A guess is sound if this share of it obeys the model. */
    private static final double SOUND = 0.95;

    /** The {@link Objective#costWeight} with which an improvement begins, and after one has failed. */
    private static final double BOLD = 0.03;

    private static final double CAUTIOUS = BOLD / 5;

    private static final int MOST_ROUNDS = 4;
    private static final int MOST_UNFINISHED = 2;

    /** Another round follows one that was cut short, if it has brought the cost below this share. */
    private static final double WORTH_ANOTHER = 0.9;

    /** A least duration that a round has reached is lowered to this share. */
    private static final double RELAXATION = 0.7;

    /** Durations within this factor of each other count as the same, and costs within this one. */
    private static final double ALIKE = 1.05;

    private static final double ALIKE_COST = 1.01;

    private final Run run;
    private final Distances distances;
    private final Units units;
    private final Merit merit;
    private final Resampling resampling;
    private final Optimiser optimiser;
    private final InitialGuesses guesses;
    private final Loops loops;
    private final double rolloutWeight;
    private long guessWork;
    private long blockedWork;

    public Refiner(Equations equations, Distances distances, Run run) {
        this.run = run;
        this.distances = distances;
        Runnable checkpoint = run.clock()::checkpoint;
        Problem problem = run.query().problem();
        units = new Units(equations, problem.world(), run.scales());
        rolloutWeight = run.scales().rolloutWeight();
        Corridor corridor = new Corridor(problem.world(), run.frame(), run.obstacles(), equations.bodies, checkpoint);
        GoalTerms goalTerms = new GoalTerms(equations, run.target(), units);
        merit = new Merit(equations, problem, units, corridor, goalTerms, run.waypoints(), checkpoint);
        LevenbergMarquardt descent = new LevenbergMarquardt(
                merit,
                equations.linearModel,
                new TrustRegion(corridor, units, merit.obstacleTerms().isNeeded()),
                units,
                checkpoint);
        resampling = new Resampling(equations, units, run);
        optimiser = new Optimiser(merit, descent, resampling);
        loops = new Loops(units, checkpoint);
        guesses = new InitialGuesses(units, goalTerms, run.query().seed(), checkpoint);
    }

    @Override
    public double looseTolerance() {
        SplittableRandom random = new SplittableRandom(0);
        double[] state = new double[units.states];
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < LOOSE_SAMPLES; i++) {
            run.clock().checkpoint();
            nearest = Math.min(nearest, distances.to(run.target(), units.scales.draw(random, state)));
        }
        return nearest > TIGHT * run.target().tolerance()
                ? nearest
                : run.target().tolerance();
    }

    @Override
    public long work() {
        return (long) (ordinaryWork() / rolloutWeight);
    }

    private long ordinaryWork() {
        return optimiser.work() + guessWork;
    }

    @Override
    public boolean repair(Route route, double costToBeat, Predicate<Trajectory> judge) {
        return repair(route, Double.POSITIVE_INFINITY, costToBeat, judge);
    }

    private boolean repair(Route route, double longestBridge, double costToBeat, Predicate<Trajectory> judge) {
        Trajectory guess = guesses.of(route, longestBridge);
        Trajectory tail = route.tail();
        boolean blocked = tail == null
                && route.corners().isEmpty()
                && merit.obstacleTerms().isBlocked(guess, route.head().steps());
        guessWork += GUESS_WORK;
        if (blocked && blockedWork + UNBLOCKED_WORK >= BLOCKED_SHARE * ordinaryWork()) {
            return false;
        }
        long before = ordinaryWork();
        Knots mesh = optimiser.repair(
                guess, tail != null && route.head().duration() + tail.duration() > SOUND * guess.duration());
        blockedWork += blocked ? ordinaryWork() - before : 0;
        // The way to a waypoint is improved with the whole plan. By itself it would arrive too fast to go on.
        return mesh != null
                && (run.target().waypoint() ? optimiser.finish(mesh, judge) : descend(mesh, true, costToBeat, judge));
    }

    /**
     * {@inheritDoc}
     *
     * <p>No descent undoes a somersault, so it first keeps nothing of the plan but its way round the obstacles.
     */
    @Override
    public void improve(Trajectory plan, Predicate<Trajectory> judge) {
        if (run.target().waypoint()) {
            return;
        }
        double cost = run.stepper().cost(plan);
        if (units.space.positions().length == 0
                || !repair(
                        new Route(Trajectories.part(plan, 0, 0), corners(plan), null), plan.duration(), cost, judge)) {
            descend(resampling.first(plan), false, cost, judge);
        }
    }

    /**
     * Lowers the cost of a mesh in rounds, and makes a plan of the last if that can beat a cost. A round can hurry into a
     * shortcut that the robot cannot take. The next is then kept from going more than halfway to that duration.
     *
     * @param unproven whether the mesh has yet to become a plan itself
     */
    private boolean descend(Knots first, boolean unproven, double costToBeat, Predicate<Trajectory> judge) {
        Knots mesh = first;
        double shortest = 0;
        int unfinished = 0;
        for (int round = 0;
                round < MOST_ROUNDS && unfinished < MOST_UNFINISHED && ALIKE * shortest < mesh.duration();
                round++) {
            Knots better = optimiser.lowerCost(
                    mesh, Objective.cheap(shortest == 0 ? BOLD : CAUTIOUS, shortest, mesh.duration()));
            double reached = optimiser.duration();
            if (better != null
                    && (reached < ALIKE * shortest
                            || (optimiser.wasCutShort()
                                    && optimiser.cost(better) < WORTH_ANOTHER * optimiser.cost(mesh)))) {
                mesh = better;
                shortest *= RELAXATION;
                continue;
            }
            if (better != null) {
                Knots shorter = run.waypoints().isEmpty() ? withoutLoops(better) : better;
                if (optimiser.cost(shorter) >= costToBeat) {
                    break;
                }
                if (finish(shorter, costToBeat, judge)
                        || (!shorter.equals(better) && finish(better, costToBeat, judge))) {
                    return true;
                }
                unfinished++;
            }
            shortest = Math.sqrt(Math.max(shortest, reached) * mesh.duration());
        }
        return (unproven || !mesh.equals(first)) && finish(mesh, costToBeat, judge);
    }

    private boolean finish(Knots mesh, double costToBeat, Predicate<Trajectory> judge) {
        return optimiser.cost(mesh) < costToBeat && optimiser.finish(mesh, judge);
    }

    /** Cuts loops out of a mesh for as long as that lowers its cost. */
    private Knots withoutLoops(Knots first) {
        Knots mesh = first;
        while (true) {
            Route cut = loops.cut(resampling.trajectory(mesh)).orElse(null);
            Knots joined = cut == null ? null : optimiser.repair(guesses.of(cut, Double.POSITIVE_INFINITY), false);
            Knots better = joined == null
                    ? null
                    : optimiser.lowerCost(joined, Objective.cheap(CAUTIOUS, 0, joined.duration()));
            if (better == null || !(ALIKE_COST * optimiser.cost(better) < optimiser.cost(mesh))) {
                return mesh;
            }
            mesh = better;
        }
    }

    /** Returns the corners of a plan's way when it is pulled taut between its waypoints. */
    private List<double[]> corners(Trajectory plan) {
        int[] positions = units.space.positions();
        List<double[]> corners = new ArrayList<>();
        int from = 0;
        for (Target waypoint : run.waypoints()) {
            int to = from;
            while (to < plan.steps() && distances.to(waypoint, plan.state(to)) > waypoint.tolerance()) {
                to++;
            }
            corners.addAll(merit.obstacleTerms().corners(Trajectories.part(plan, from, to), positions));
            corners.add(Arrays.stream(positions)
                    .mapToDouble(i -> waypoint.state()[i])
                    .toArray());
            from = to;
        }
        corners.addAll(merit.obstacleTerms().corners(Trajectories.part(plan, from, plan.steps()), positions));
        return corners;
    }
}
