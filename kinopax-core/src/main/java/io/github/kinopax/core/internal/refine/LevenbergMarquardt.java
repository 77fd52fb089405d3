package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Coordinate.Kind;

/**
 * Lowers a {@link Merit} one iteration at a time, by the method of Levenberg and Marquardt with a second-order
 * correction (Nocedal and Wright, <i>Numerical Optimization</i>, 2nd edition, sections 10.3 and 15.6).
 */
final class LevenbergMarquardt {
    private static final double LEAST_DAMPING = 1e-7;
    private static final double DAMPING_PER_COST_WEIGHT = 1e-3;

    /** Agreement is the gain of a step as a share of what the linear model promised. */
    private static final double GOOD_AGREEMENT = 0.6;

    private static final double POOR_AGREEMENT = 0.25;
    private static final double LEAST_AGREEMENT = 0.05;

    /** The factors on the damping after a good step, a poor one, and none. */
    private static final double EASING = 5;

    private static final double STIFFENING = 3;
    private static final double RETREAT = 30;

    private static final int HALVINGS = 3;

    /** How many rollouts take as long as linearising a step, or eliminating a knot, for each of a knot's numbers. */
    private static final double ROLLOUTS_PER_UNKNOWN = 0.4;

    /** On a long way, positions are damped as if their scale were this share of it. */
    private static final double WAY_SHARE = 0.1;

    private final Merit merit;
    private final LinearModel model;
    private final TrustRegion region;
    private final Units units;
    private final Runnable checkpoint;
    private final double[] dampings;
    private final int width;
    private Knots mesh;
    private Knots trial;
    private Objective objective = Objective.plan(1);
    private double damping;

    private double value;
    private double gain;
    private double violationGain;
    private boolean truncated;
    private double promise;

    /** The share of the merit that the next iteration may gain, to judge by the last. */
    private double likelyGain;

    private long steps;

    LevenbergMarquardt(Merit merit, LinearModel model, TrustRegion region, Units units, Runnable checkpoint) {
        this.merit = merit;
        this.model = model;
        this.checkpoint = checkpoint;
        this.region = region;
        this.units = units;
        width = units.states + units.controls;
        dampings = new double[width + 1];
        mesh = new Knots(width, 1, 1, 1);
        trial = mesh;
    }

    /** Starts from a mesh, which it may overwrite. */
    void begin(Knots start, Objective newObjective, double firstDamping) {
        mesh = start;
        trial = start.blank();
        objective = newObjective;
        damping = firstDamping;
        region.begin();
        likelyGain = 1;
    }

    Knots mesh() {
        return mesh;
    }

    Objective objective() {
        return objective;
    }

    double damping() {
        return damping;
    }

    /** Returns the merit of the mesh after the last iteration. */
    double value() {
        return value;
    }

    /** Returns by how much the last iteration lowered the merit. */
    double gain() {
        return gain;
    }

    /** Returns by how much the linear model promised that the last iteration could. */
    double promise() {
        return promise;
    }

    /** Returns the {@link Merit#violationGain} of the mesh after the last iteration. */
    double violationGain() {
        return violationGain;
    }

    /** Returns whether the last iteration went less far than it might have, for the trust region's radius. */
    boolean wasTruncated() {
        return truncated;
    }

    /** Returns the work so far, in rollouts. */
    long work() {
        return (long) (ROLLOUTS_PER_UNKNOWN * width * steps);
    }

    /** Takes one iteration, and returns whether it moved. If so, the merit last judged the new mesh. */
    boolean iterate() {
        steps += (long) mesh.steps() * mesh.parts;
        value = merit.of(mesh, objective, region.radius(), true);
        gain = 0;
        violationGain = merit.violationGain();
        truncated = false;
        int refusals = merit.refusals();
        double[] change = model.minimise(dampings(), likelyGain, checkpoint);
        steps += (long) model.passes() * mesh.intervals();
        promise = model.gain(1);
        likelyGain = promise > 0 ? promise / value : 0;
        double trusted = region.linearShare(change);
        double share = Math.min(trusted, region.coveredShare());
        for (int halvings = 0; halvings <= HALVINGS; halvings++, share /= 2) {
            double expected = model.gain(share);
            double reached = tryStep(change, share, expected);
            double agreement = (value - reached) / expected;
            if (reached < value && agreement > LEAST_AGREEMENT && merit.refusals() <= refusals) {
                adaptDamping(halvings > 0 || trusted < 0.5 ? 0 : agreement);
                region.adapt(halvings > 0 ? share : trusted);
                gain = value - reached;
                value = reached;
                violationGain = merit.violationGain();
                truncated = halvings == 0 && share < trusted;
                Knots old = mesh;
                mesh = trial;
                trial = old;
                return true;
            }
        }
        damping *= RETREAT;
        return false;
    }

    /** Returns the merit after a share of a change, corrected for curvature if it falls short of what is expected. */
    private double tryStep(double[] change, double share, double expected) {
        trial.move(mesh, change, share);
        double reached = merit.of(trial, objective, region.radius(), false);
        if (value - reached < GOOD_AGREEMENT * expected) {
            trial.move(trial, model.correction(share), 1);
            return merit.of(trial, objective, region.radius(), false);
        }
        return reached;
    }

    private void adaptDamping(double agreement) {
        if (agreement > GOOD_AGREEMENT) {
            damping /= EASING;
        } else if (agreement < POOR_AGREEMENT) {
            damping *= STIFFENING;
        }
        damping = Math.max(damping, LEAST_DAMPING + DAMPING_PER_COST_WEIGHT * objective.costWeight());
    }

    private double[] dampings() {
        double total = damping * mesh.duration() / units.time;
        for (int i = 0; i < width; i++) {
            double size = units.size(i)
                    * (units.kinds[i] == Kind.POSITION ? Math.max(1, WAY_SHARE * mesh.duration() / units.time) : 1);
            dampings[i] = total / mesh.intervals() / (size * size);
        }
        dampings[width] = objective.timing().stiffness * total;
        return dampings;
    }
}
