package io.github.kinopax.core.internal.verify;

import org.jspecify.annotations.Nullable;

/** Holds the parts of a step to the bounds, the rules and the obstacles. A doubt is the rest of a sentence on the step. */
final class CurveCheck implements Curve.Watch {
    /** Between two states a rule may be broken by this much, or this share of its larger margin at those states if less. */
    private static final double RULE_SLACK = 1e-4;

    /** Between two states a bound other than the workspace's may be passed by this share of its size. */
    private static final double OVERSHOOT = 1e-3;

    /** The same under a fixed Runge-Kutta step, which is itself only about that true to its curve. */
    private static final double FIXED_STEP_OVERSHOOT = 1e-2;

    private final Verifier verifier;
    private final double overshoot;
    private final BoundsCheck bounds;
    private final CollisionCheck collisions;

    /** The greatest excess of each rule: those on the state, and then those that need the control. */
    private final double[] limits;

    private int[] watched = {};
    private int rules;
    private double allowance;

    CurveCheck(Verifier verifier, BoundsCheck bounds, CollisionCheck collisions) {
        this.verifier = verifier;
        this.bounds = bounds;
        this.collisions = collisions;
        overshoot =
                verifier.model.isContinuous() && !verifier.model.adaptsSubSteps() ? FIXED_STEP_OVERSHOOT : OVERSHOOT;
        limits = new double[verifier.rules.count() + verifier.controlRules.count()];
    }

    /** Prepares to watch everything in a step between two states. */
    CurveCheck everything(double[] from, double[] action, double[] to, double stepAllowance) {
        allowance = stepAllowance;
        watched = verifier.bounded;
        rules = limits.length;
        verifier.arc.hold(action);
        int onState = verifier.rules.count();
        System.arraycopy(verifier.rules.excesses(from), 0, limits, 0, onState);
        System.arraycopy(verifier.controlRules.excesses(from, action), 0, limits, onState, rules - onState);
        double[] last = verifier.rules.excesses(to);
        double[] lastUnderControl = verifier.controlRules.excesses(to, action);
        for (int i = 0; i < rules; i++) {
            double margin =
                    Math.max(Math.abs(limits[i]), Math.abs(i < onState ? last[i] : lastUnderControl[i - onState]));
            limits[i] = (i < onState ? allowance : 0) + (Double.isNaN(margin) ? 0 : RULE_SLACK * Math.min(margin, 1));
        }
        return this;
    }

    /** Prepares to watch only the workspace and the obstacles. */
    CurveCheck contact(double stepAllowance) {
        allowance = stepAllowance;
        watched = verifier.model.positions();
        rules = 0;
        return this;
    }

    @Override
    public @Nullable String doubt(double[] from, double[] to, double[] slopes, boolean finest) {
        for (int i : watched) {
            // No arc strays from its chord by more than a quarter of the width of its slopes, nor at all past its ends
            // if they have one sign.
            double bulge = Math.abs(slopes[2 * i]) >= slopes[2 * i + 1] ? 0 : slopes[2 * i + 1] / 2;
            if (!bounds.holdsBetween(
                    i, Math.min(from[i], to[i]) - bulge, Math.max(from[i], to[i]) + bulge, overshoot, allowance)) {
                return bounds.crossing(i);
            }
        }
        ArcBounds arc = verifier.arc;
        arc.survey(from, to, slopes);
        for (int i = 0; i < rules; i++) {
            if (!(arc.lastExcess(i) <= limits[i] && (finest || arc.peakExcess(i) <= limits[i]))) {
                int onState = verifier.rules.count();
                return i < onState ? verifier.rules.breach(i) : verifier.controlRules.breach(i - onState);
            }
        }
        for (int body = 0; body < arc.from.length; body++) {
            String contact = finest
                    ? collisions.contactFault(body, arc.from[body], arc.to[body], allowance, "touches")
                    : collisions.isClear(body, arc.from[body], arc.to[body], arc.bulge(body), allowance)
                            ? null
                            : "may touch an obstacle";
            if (contact != null) {
                return contact;
            }
        }
        return null;
    }
}
