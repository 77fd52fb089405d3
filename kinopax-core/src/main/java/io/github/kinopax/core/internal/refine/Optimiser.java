package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Trajectory;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The way from a trajectory to a plan, by several descents.
 *
 * <p>It is made feasible with the length of its steps free, resampled to a whole number of the model's steps, and
 * settled until its defects vanish. To lower its cost, the cost first counts for much and then for less and less.
 */
final class Optimiser {
    /** A plan's defects, as a share of their coordinates' sizes. Verification allows 10⁻⁵. */
    private static final double SETTLED = 1e-7;

    /** The merit of a mesh that is worth settling, and of one that is if it falls no further. */
    private static final double FEASIBLE = 1e-6;

    private static final double NEARLY_FEASIBLE = 1e-4;

    /** A merit below this, at the usual room, may be due to nothing but a lack of that room. */
    private static final double CRAMPED = 2e-3;

    private static final double LEAST_ROOM = 1e-4;

    /** The first damping for a rough guess and for a mesh that is nearly right. */
    private static final double ROUGH_DAMPING = 0.1;

    private static final double FINE_DAMPING = 1e-3;

    /** Closing defects has stalled after so many iterations that do not bring the merit below this share. */
    private static final int PATIENCE = 5;

    private static final double PROGRESS = 0.7;
    private static final int MOST_ITERATIONS = 80;
    private static final int SETTLING_ATTEMPTS = 4;

    /** The cost's weight falls by this factor from stage to stage, until the {@link Merit#violationGain} is slight. */
    private static final double COST_WEIGHT_FALL = 5;

    private static final double LEAST_COST_WEIGHT = 1e-4;
    private static final double SLIGHT_VIOLATION_GAIN = 0.03;

    /** A stage ends early if the gain from violations rises beyond this, or after a few iterations that gain less than this share. */
    private static final double GROSS_VIOLATION_GAIN = 0.3;

    private static final double SLIGHT_GAIN = 0.002;
    private static final int STAGE_PATIENCE = 3;
    private static final int STAGE_ITERATIONS = 30;

    /** The steps are resampled once their length is this factor away from the model's. */
    private static final double MOST_STRETCH = 1.3;

    private final Merit merit;
    private final LevenbergMarquardt descent;
    private final Resampling resampling;
    private double costBefore;

    Optimiser(Merit merit, LevenbergMarquardt descent, Resampling resampling) {
        this.merit = merit;
        this.descent = descent;
        this.resampling = resampling;
    }

    /** Returns the work so far, in rollouts. */
    long work() {
        return descent.work();
    }

    /** Returns the duration at which the last attempt ended, plan or not. */
    double duration() {
        return descent.mesh().duration();
    }

    /** Returns the cost of the plan that {@link #lowerCost} last made, as a share of the one that it was given. */
    double costShare() {
        return merit.calibrate(descent.mesh()) / costBefore;
    }

    /** Returns a plan like a guess that the judge took, or null. */
    @Nullable
    Trajectory repair(Trajectory guess, Predicate<Trajectory> judge) {
        return finish(resampling.mesh(guess, guess.steps(), guess.dt(), true), ROUGH_DAMPING, judge);
    }

    /**
     * Returns a plan of a locally least cost that the judge took, or null.
     *
     * @param jerky whether the plan's controls may jump
     */
    @Nullable
    Trajectory lowerCost(Trajectory plan, boolean jerky, Objective first, Predicate<Trajectory> judge) {
        Knots mesh = resampling.mesh(plan, plan.steps(), plan.dt(), jerky);
        costBefore = merit.calibrate(mesh);
        descent.begin(mesh, first, first.costWeight());
        for (double costWeight = first.costWeight(); costWeight > LEAST_COST_WEIGHT; costWeight /= COST_WEIGHT_FALL) {
            descent.begin(
                    descent.mesh(), first.withCostWeight(costWeight), Math.min(descent.damping(), costWeight / 3));
            descendStage();
            if (descent.violationGain() < SLIGHT_VIOLATION_GAIN) {
                break;
            }
        }
        return finish(descent.mesh(), FINE_DAMPING, judge);
    }

    private void descendStage() {
        double violationGain = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int i = 0; i < STAGE_ITERATIONS && idle < STAGE_PATIENCE; i++) {
            descent.iterate();
            idle = descent.gain() > SLIGHT_GAIN * descent.value() || descent.wasTruncated() ? 0 : idle + 1;
            keepStepsNatural();
            if (descent.violationGain() > Math.max(GROSS_VIOLATION_GAIN, violationGain)) {
                return;
            }
            violationGain = descent.violationGain();
        }
    }

    /** Makes a plan of a mesh, with more steps or more room if it must. */
    private @Nullable Trajectory finish(Knots mesh, double damping, Predicate<Trajectory> judge) {
        descent.begin(mesh, Objective.feasible(mesh), damping);
        if (!closeDefects() && !(descent.value() < NEARLY_FEASIBLE)) {
            return null;
        }
        int steps = resampling.stepsIn(duration());
        double room = descent.objective().room();
        for (int attempt = 0; attempt < SETTLING_ATTEMPTS; attempt++) {
            descent.begin(
                    resampling.resampled(descent.mesh(), steps, resampling.dt), Objective.plan(room), FINE_DAMPING);
            if (closeDefects()) {
                Trajectory plan = resampling.trajectory(descent.mesh());
                if (judge.test(plan)) {
                    return plan;
                }
                // The curve between two states must have bulged through a limit.
                room *= 4;
            } else {
                steps += 1 + (steps << attempt) / 100;
            }
        }
        return null;
    }

    /** Descends until the objective is met, and returns whether it is. Where there is not the room for it, it asks less. */
    private boolean closeDefects() {
        double mark = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int i = 0; i < MOST_ITERATIONS && idle < PATIENCE; i++) {
            Objective objective = descent.objective();
            boolean moved = descent.iterate();
            if (objective.exact() ? (moved || descent.value() == 0) && isSettled() : descent.value() < FEASIBLE) {
                return true;
            }
            idle = descent.value() < PROGRESS * mark ? 0 : idle + 1;
            mark = idle == 0 ? descent.value() : mark;
            if (idle == PATIENCE - 1
                    && descent.value() < CRAMPED * objective.room() * objective.room()
                    && objective.room() > LEAST_ROOM) {
                descent.begin(
                        descent.mesh(),
                        objective.withRoom(objective.room() / 4),
                        Math.min(descent.damping(), FINE_DAMPING));
                idle -= 2;
            }
            keepStepsNatural();
        }
        return false;
    }

    private boolean isSettled() {
        return merit.largestDefect() < SETTLED && merit.residuals().keepsLimits();
    }

    private void keepStepsNatural() {
        Knots mesh = descent.mesh();
        int steps = resampling.stepsIn(mesh.duration());
        double stretch = Math.max(mesh.step / resampling.dt, resampling.dt / mesh.step);
        if (stretch > MOST_STRETCH && steps != mesh.steps()) {
            descent.begin(
                    resampling.resampled(mesh, steps, mesh.duration() / steps), descent.objective(), descent.damping());
        }
    }
}
