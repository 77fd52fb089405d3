package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Trajectory;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The way from a trajectory to a plan, by several descents.
 *
 * <p>It is made feasible on a rough mesh, with the length of its steps free. Its cost then first counts for much, and
 * later for less and less. At last it is resampled to a whole number of the model's steps, and settled until its defects vanish.
 */
final class Optimiser {
    /** A plan's defects, as a share of their coordinates' sizes; and all together those of a mesh that lacks only room. */
    private static final double SETTLED = 1e-7;

    private static final double NEARLY_SETTLED = 0.02;

    /** The merit of a mesh that is worth settling, and of one that is if it falls no further. */
    private static final double FEASIBLE = 1e-6;

    private static final double NEARLY_FEASIBLE = 1e-4;

    /** A merit below this, at the usual room, may be due to nothing but a coarse mesh or a lack of that room. */
    private static final double CRAMPED = 2e-3;

    private static final double LEAST_ROOM = 1e-4;

    /** A mesh that does not settle with so little room is stuck where the robot only just does not fit. */
    private static final double JAMMED = 0.005;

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
    private static final double SLIGHT_VIOLATION_GAIN = 0.04;

    /** A stage ends early once the gain from violations has risen a few times beyond this. */
    private static final double GROSS_VIOLATION_GAIN = 0.3;

    private static final int MOST_RISES = 3;

    /** It ends after some iterations that gain less than this share: so many, or half as many on a coarse mesh. */
    private static final double SLIGHT_GAIN = 0.01;

    private static final int STAGE_PATIENCE = 4;

    /** One is enough if the linear model promised less than a share, under a damping below a share of the cost's weight. */
    private static final double SLIGHT_PROMISE = 0.005;

    private static final double SLIGHT_COARSE_PROMISE = 0.03;
    private static final double SLIGHT_DAMPING = 0.01;
    private static final int STAGE_ITERATIONS = 30;

    /** A mesh is laid anew once its steps have grown or shrunk by this factor. */
    private static final double MOST_STRETCH = 1.3;

    private final Merit merit;
    private final LevenbergMarquardt descent;
    private final Resampling resampling;
    private boolean cutShort;

    Optimiser(Merit merit, LevenbergMarquardt descent, Resampling resampling) {
        this.merit = merit;
        this.descent = descent;
        this.resampling = resampling;
    }

    /** Returns the work so far, in ordinary rollouts. */
    long work() {
        return descent.work();
    }

    /** Returns the duration at which the last attempt ended, whether it succeeded or not. */
    double duration() {
        return descent.mesh().duration();
    }

    double cost(Knots mesh) {
        return merit.calibrate(mesh);
    }

    /**
     * Returns a mesh like a guess that all but keeps the model and its limits, or null.
     *
     * @param sound whether nearly all of the guess obeys the model, so that a failure is likely the mesh's fault
     */
    @Nullable
    Knots repair(Trajectory guess, boolean sound) {
        return feasible(resampling.first(guess), Objective.Timing.FREE, ROUGH_DAMPING, sound);
    }

    /** Returns a mesh of a locally least cost that all but keeps the model and its limits, or null. */
    @Nullable
    Knots lowerCost(Knots from, Objective first) {
        merit.calibrate(from);
        cutShort = false;
        descent.begin(from.copy(), first, first.costWeight());
        for (double costWeight = first.costWeight(); costWeight > LEAST_COST_WEIGHT; costWeight /= COST_WEIGHT_FALL) {
            descent.begin(
                    costWeight < first.costWeight() ? resampling.full(descent.mesh()) : descent.mesh(),
                    first.withCostWeight(costWeight),
                    Math.min(descent.damping(), costWeight / 3));
            descendStage();
            if (descent.violationGain() < SLIGHT_VIOLATION_GAIN) {
                break;
            }
        }
        return feasible(descent.mesh(), Objective.Timing.RELUCTANT, FINE_DAMPING, false);
    }

    /** Returns whether the last stage of {@link #lowerCost} that ran its course was still gaining at its end. */
    boolean wasCutShort() {
        return cutShort;
    }

    private void descendStage() {
        double violationGain = Double.POSITIVE_INFINITY;
        int rises = 0;
        int idle = 0;
        for (int i = 0; i < STAGE_ITERATIONS && idle < STAGE_PATIENCE; i++) {
            double damping = descent.damping();
            descent.iterate();
            idle = descent.gain() > SLIGHT_GAIN * descent.value() || descent.wasTruncated()
                    ? 0
                    : idle + idleness(damping);
            keepStepsNatural();
            if (descent.violationGain() > Math.max(GROSS_VIOLATION_GAIN, violationGain) && ++rises > MOST_RISES) {
                return;
            }
            violationGain = descent.violationGain();
        }
        cutShort = idle < STAGE_PATIENCE;
    }

    /** Returns how much of a stage's patience is used up by an iteration that gained little under some damping. */
    private int idleness(double damping) {
        boolean coarse = resampling.isCoarse(descent.mesh());
        boolean free = damping <= SLIGHT_DAMPING * descent.objective().costWeight();
        if (free && descent.promise() < (coarse ? SLIGHT_COARSE_PROMISE : SLIGHT_PROMISE) * descent.value()) {
            return STAGE_PATIENCE;
        }
        // A good step that its damping held back says nothing.
        return !free && descent.damping() < damping ? 0 : coarse ? 2 : 1;
    }

    private @Nullable Knots feasible(Knots mesh, Objective.Timing timing, double damping, boolean sound) {
        descent.begin(mesh, Objective.feasible(mesh, timing, false, 1), damping);
        if (!closeDefects(sound) && !(descent.value() < NEARLY_FEASIBLE)) {
            return null;
        }
        Knots found = descent.mesh().copy();
        found.room = descent.objective().room();
        return found;
    }

    /** Makes a plan of a mesh, with more steps, finer ones or more room if it must. Returns whether the judge took it. */
    boolean finish(Knots mesh, Predicate<Trajectory> judge) {
        int steps = resampling.stepsIn(mesh.duration());
        double room = mesh.room;
        int care = 1;
        for (int attempt = 0; attempt < SETTLING_ATTEMPTS; attempt++) {
            descent.begin(
                    resampling.exact(attempt == 0 ? mesh : descent.mesh(), steps, care),
                    Objective.plan(room),
                    FINE_DAMPING);
            if (closeDefects(false)) {
                if (judge.test(resampling.plan(descent.mesh()))) {
                    return true;
                }
                // The curve between two states must have bulged through a limit, or away from the steps.
                room *= 4;
                care *= 2;
                continue;
            }
            descent.begin(
                    descent.mesh(),
                    Objective.feasible(
                            descent.mesh(),
                            Objective.Timing.RELUCTANT,
                            true,
                            descent.objective().room()),
                    FINE_DAMPING);
            if ((!closeDefects(false) && attempt > 0) || descent.objective().room() < JAMMED) {
                return false;
            }
            room = descent.objective().room();
            steps = Math.max(resampling.stepsIn(duration()), steps + 1 + steps / 100);
        }
        return false;
    }

    /** Descends until the objective is met, and returns whether it is. Where it nearly is, it takes a finer mesh, or asks for less room. */
    private boolean closeDefects(boolean sound) {
        double mark = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int i = 0; i < MOST_ITERATIONS && idle < PATIENCE; i++) {
            Objective objective = descent.objective();
            boolean moved = descent.iterate();
            if (objective.exact()
                    ? (moved || descent.value() == 0) && isSettled(SETTLED)
                    : descent.value() < FEASIBLE) {
                return true;
            }
            idle = descent.value() < PROGRESS * mark ? 0 : idle + 1;
            mark = idle == 0 ? descent.value() : mark;
            double damping = Math.min(descent.damping(), FINE_DAMPING);
            if (idle == PATIENCE - 2
                    && !objective.thorough()
                    && !isSettled(NEARLY_SETTLED / descent.mesh().intervals())
                    && (sound || descent.value() < CRAMPED)
                    && resampling.canRefine(descent.mesh())) {
                descent.begin(resampling.finer(descent.mesh()), objective, damping);
                idle = 0;
                mark = Double.POSITIVE_INFINITY;
            } else if (idle == PATIENCE - 1
                    && descent.value() < CRAMPED * objective.room() * objective.room()
                    && objective.room() > LEAST_ROOM) {
                descent.begin(descent.mesh(), objective.withRoom(objective.room() / 4), damping);
                idle -= 2;
            }
            keepStepsNatural();
        }
        return false;
    }

    private boolean isSettled(double defect) {
        return merit.largestDefect() < defect && merit.residuals().keepsLimits();
    }

    private void keepStepsNatural() {
        Knots mesh = descent.mesh();
        if (Math.max(mesh.step / mesh.firstStep, mesh.firstStep / mesh.step) > MOST_STRETCH) {
            descent.begin(resampling.again(mesh), descent.objective(), descent.damping());
        }
    }
}
