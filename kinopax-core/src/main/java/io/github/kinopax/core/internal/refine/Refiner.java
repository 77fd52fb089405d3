package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.collision.ObstacleIndex;
import io.github.kinopax.core.internal.model.Target;
import io.github.kinopax.core.internal.program.Frame;
import io.github.kinopax.core.internal.search.Refinement;
import io.github.kinopax.core.internal.search.Run;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The trajectory optimiser of one query.
 *
 * <p>A trajectory is made feasible with the length of its steps free, resampled to a whole number of the model's steps,
 * and settled until its defects vanish. To lower its cost, the cost first counts for much and then for less and less.
 */
public final class Refiner implements Refinement {
    /** The loose tolerance is the least distance from the goal among this many random states. */
    private static final int LOOSE_SAMPLES = 1024;

    /** A goal is tight if that distance is this many times its tolerance. */
    private static final double TIGHT = 3;

    /** A plan's defects, as a share of their coordinates' sizes. Verification allows 10⁻⁵. */
    private static final double SETTLED = 1e-7;

    /** The defects of a trajectory that is worth settling. */
    private static final double FEASIBLE = T.get("feas", 1e-3);

    private static final int MOST_ITERATIONS = (int) T.get("its", 60);
    private static final int PATIENCE = (int) T.get("pat", 5);
    private static final double STALL = T.get("stall", 0.7);
    private static final double THRIFT = T.get("thrift", 0.1), FALL = T.get("fall", 0.2), LEAST = T.get("least", 1e-4), RR = T.get("rr", 0), HONEST = T.get("honest", 0.03), CHEAT = T.get("cheat", 0.3), PROG = T.get("prog", 0.003), D0 = T.get("d0", 0.1), D1 = T.get("d1", 1e-3), TI = T.get("ti", 30), ROUNDS = T.get("rounds", 4), WORK = T.get("work", 0.2);

    /** The steps are resampled once their length is this factor away from the model's. */
    private static final double MOST_STRETCH = 1.3;

    private final Scales scales;
    private final Residuals residuals;
    private final Merit merit;
    private final LinearModel model;
    private final Descent descent;
    private final Sampling sampling;
    private final Guesses guesses;
    private long looks, wasted;
    private static final int LOOK = (int) T.get("look", 500);
    private static final double BS = T.get("bs", 0.2);
    private final double dt;
    private final double looseTolerance;

    /** Turns refinement on for a run. */
    public static void attach(Equations equations, Run run) {
        Refiner refiner =
                new Refiner(equations, run.query(), run.target(), run.frame(), run.obstacles(), run.clock()::checkpoint);
        run.candidates().refineWith(refiner, run.target().tolerance());
    }

    Refiner(
            Equations equations, Query query, Target target, Frame frame, ObstacleIndex obstacles, Runnable checkpoint) {
        World world = query.problem().world();
        dt = equations.model.integration().dt();
        scales = new Scales(equations, world);
        residuals = new Residuals(2 * (scales.states + scales.controls) + 1);
        Corridor corridor = new Corridor(world, frame, obstacles, checkpoint);
        Arrival arrival = new Arrival(equations.model, target, scales);
        merit = new Merit(equations, query.problem(), scales, corridor, arrival, residuals, checkpoint);
        model = new LinearModel(residuals, scales, checkpoint);
        descent = new Descent(merit, model, corridor, scales);
        sampling = new Sampling(equations, scales, checkpoint);
        guesses = new Guesses(scales, arrival, query.seed());
        double nearest = nearestByChance(equations.distanceTo(target), checkpoint);
        looseTolerance = nearest > TIGHT * target.tolerance() ? nearest : target.tolerance();
        if (T.LOG > 0) System.out.printf("time %.3f length %.3f loose %.3f%n", scales.time, scales.length, looseTolerance);
    }

    private double nearestByChance(ToDoubleFunction<double[]> distance, Runnable checkpoint) {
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
        return (long) (WORK * (scales.states + scales.controls) * (descent.work() + model.work())) + looks;
    }

    @Override
    public boolean repair(Trajectory nearMiss, Predicate<Trajectory> judge) {
        Trajectory guess = guesses.extend(nearMiss);
        boolean blocked = merit.clearance().isBlocked(guess, nearMiss.steps());
        looks += LOOK + guess.steps() / 4;
        if (blocked && wasted > BS * work()) {
            return false;
        }
        long before = work();
        Trajectory plan = makeFeasible(sampling.mesh(guess, guess.steps(), dt, true), D0) ? settle(judge) : null;
        if (T.LOG > 0) System.out.printf("repair %d+%d -> %s  v %.3g T %.2f its %d%n", nearMiss.steps(), guess.steps() - nearMiss.steps(), plan == null ? "-" : plan.steps(), descent.value(), descent.mesh().duration(), T.iterations);
        wasted += blocked ? work() - before : 0;
        if (plan != null) {
            improve(plan, judge);
        }
        return plan != null;
    }

    @Override
    public void improve(Trajectory first, Predicate<Trajectory> judge) {
        Trajectory plan = first;
        double thrift = THRIFT;
        double shortest = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Mesh mesh = sampling.mesh(plan, plan.steps(), dt, round == 0);
            merit.calibrate(mesh);
            double before = merit.cost();
            descent.begin(mesh, Aim.feasible(mesh), thrift);
            for (double now = thrift; now > LEAST; now *= FALL) {
                economise(new Aim(now, shortest, plan.duration(), false, 1 + RR * now));
                if (T.LOG > 0) System.out.printf(" thrift %.4f T %.2f its %d%n", now, descent.mesh().duration(), T.iterations);
                if (descent.cheating() < HONEST) break;
            }
            Trajectory better = makeFeasible(descent.mesh(), D1) ? settle(judge) : null;
            if (T.LOG > 0) System.out.printf("improve %d -> %s v %.3g its %d%n", plan.steps(), better == null ? "-" : better.steps(), descent.value(), T.iterations);
            if (better == null) {
                thrift = THRIFT * FALL;
                shortest = Math.sqrt(Math.max(shortest, descent.mesh().duration()) * plan.duration());
                if (shortest > 0.95 * plan.duration()) return;
                continue;
            }
            merit.calibrate(descent.mesh());
            if (merit.cost() > T.get("again", 0.7) * before && (shortest == 0 || better.duration() > 1.03 * shortest)) {
                return;
            }
            plan = better;
            shortest *= 0.8;
        }
    }

    /** Descends until the merit hardly falls. */
    private void economise(Aim aim) {
        descent.begin(descent.mesh(), aim, Math.min(descent.damping(), aim.thrift() * T.get("ed", 0.3)));
        int idle = 0;
        double cheats = Double.POSITIVE_INFINITY;
        for (int i = 0; i < TI && idle < 3; i++) {
            descent.iterate();
            idle = descent.gain() > PROG * descent.value() || descent.wasShortSighted() ? 0 : idle + 1;
            keepStepsNatural();
            if (descent.cheating() > Math.max(CHEAT, cheats)) return;
            cheats = descent.cheating();
        }
    }

    /** Descends with the step's length free, and returns whether the defects all but vanished. */
    private boolean makeFeasible(Mesh start, double damping) {
        descent.begin(start, Aim.feasible(start), damping);
        double mark = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int i = 0; i < MOST_ITERATIONS && idle < PATIENCE; i++) {
            descent.iterate();
            if (descent.value() < FEASIBLE * FEASIBLE) {
                return true;
            }
            if (descent.value() < STALL * mark) {
                mark = descent.value();
                idle = 0;
            } else {
                idle++;
            }
            keepStepsNatural();
        }
        return descent.value() < 100 * FEASIBLE * FEASIBLE;
    }

    private void keepStepsNatural() {
        Mesh mesh = descent.mesh();
        int steps = (int) Math.ceil(mesh.duration() / dt);
        if (steps != mesh.steps() && (mesh.step > MOST_STRETCH * dt || mesh.step < dt / MOST_STRETCH)) {
            Mesh natural = sampling.mesh(sampling.trajectory(mesh), steps, mesh.duration() / steps, false);
            descent.begin(natural, descent.aim(), descent.damping());
        }
    }

    /** Makes a plan of the feasible mesh, with a few more steps if it must. Returns null if the judge takes none. */
    private @Nullable Trajectory settle(Predicate<Trajectory> judge) {
        int steps = (int) Math.ceil(descent.mesh().duration() / dt);
        double room = 1;
        for (int attempt = 0; attempt < 4; attempt++) {
            descent.begin(sampling.mesh(sampling.trajectory(descent.mesh()), steps, dt, false), Aim.plan(room), D1);
            if (closeDefects(room)) {
                Trajectory plan = sampling.trajectory(descent.mesh());
                if (judge.test(plan)) {
                    return plan;
                }
                room *= 3;
                if (T.LOG > 0) System.out.println("  refused");
            } else {
                steps += 1 + (steps << attempt) / 100;
                if (T.LOG > 0) System.out.println("  unsettled " + descent.value());
            }
        }
        return null;
    }

    /** Descends until the mesh is a plan. Where there is not the room that is asked for, it asks for less. */
    private boolean closeDefects(double firstRoom) {
        double room = firstRoom;
        int idle = 0;
        for (int i = 0; i < MOST_ITERATIONS && idle < PATIENCE; i++) {
            descent.iterate();
            if (merit.largestDefect() < SETTLED && residuals.keepsLimits()) {
                return true;
            }
            idle = descent.gain() > descent.value() / 2 ? 0 : idle + 1;
            if (idle >= 2 && residuals.keepsLimits() && room > 1e-3) {
                room /= 4;
                idle = 0;
                descent.begin(descent.mesh(), Aim.plan(room), Math.min(descent.damping(), D1));
            }
        }
        return false;
    }
}
