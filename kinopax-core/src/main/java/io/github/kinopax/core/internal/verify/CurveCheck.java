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
    private final double[] ruleSlack;
    private int[] watched = {};
    private int rules;
    private double allowance;

    CurveCheck(Verifier verifier, BoundsCheck bounds, CollisionCheck collisions) {
        this.verifier = verifier;
        this.bounds = bounds;
        this.collisions = collisions;
        overshoot =
                verifier.model.isContinuous() && !verifier.model.adaptsSubSteps() ? FIXED_STEP_OVERSHOOT : OVERSHOOT;
        ruleSlack = new double[verifier.rules.count()];
    }

    /** Prepares to watch everything in a step between two states. */
    CurveCheck everything(double[] from, double[] to, double stepAllowance) {
        allowance = stepAllowance;
        watched = verifier.bounded;
        rules = ruleSlack.length;
        System.arraycopy(verifier.rules.excesses(from), 0, ruleSlack, 0, rules);
        double[] last = verifier.rules.excesses(to);
        for (int i = 0; i < rules; i++) {
            double margin = Math.max(Math.abs(ruleSlack[i]), Math.abs(last[i]));
            ruleSlack[i] = Double.isNaN(margin) ? 0 : RULE_SLACK * Math.min(margin, 1);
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
            // if
            // they have one sign.
            double bulge = Math.abs(slopes[2 * i]) >= slopes[2 * i + 1] ? 0 : slopes[2 * i + 1] / 2;
            if (!bounds.holdsBetween(
                    i, Math.min(from[i], to[i]) - bulge, Math.max(from[i], to[i]) + bulge, overshoot, allowance)) {
                return bounds.crossing(i);
            }
        }
        ArcBounds arc = verifier.arc;
        arc.survey(from, to, slopes);
        for (int i = 0; i < rules; i++) {
            double limit = allowance + ruleSlack[i];
            if (!(arc.lastExcess(i) <= limit && (finest || arc.peakExcess(i) <= limit))) {
                return verifier.rules.breach(i);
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
