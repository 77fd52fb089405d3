package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Rows;
import io.github.kinopax.core.internal.compile.Model;
import java.util.Arrays;
import java.util.List;

/**
 * How far each coordinate of a plan's step may be off, besides rounding. It follows the plan's motion, so that neither
 * wide bounds nor a large workspace let a jump through.
 */
public final class StepErrors {
    /** A step may miss the equations by this share of the coordinate's largest change in any step of the plan. */
    private static final double SHARE = 0.01;

    /** No one part of the finer curve may be off by more than this share of that, whatever the equations hide in it. */
    private static final double PART = 0.25;

    /** Against the equations of a continuous model. */
    final double[] ofEquations;

    /** Against the model's own step. */
    final double[] ofStep;

    /** Of one part of the finer curve. */
    final double[] ofPart;

    public static StepErrors of(Model model, Trajectory plan) {
        List<double[]> states = Arrays.asList(Rows.states(plan));
        return new StepErrors(model, states, states.subList(1, states.size()));
    }

    /** Measures the steps from some states to some others. */
    StepErrors(Model model, List<double[]> from, List<double[]> to) {
        int size = model.states().size();
        ofEquations = new double[size];
        ofStep = new double[size];
        ofPart = new double[size];
        double[] change = new double[size];
        for (int k = 0; k < to.size(); k++) {
            model.space().difference(to.get(k), from.get(k), change);
            for (int i = 0; i < size; i++) {
                if (Double.isFinite(change[i]) && SHARE * Math.abs(change[i]) > ofEquations[i]) {
                    ofEquations[i] = SHARE * Math.abs(change[i]);
                }
            }
        }
        double[] ranges = model.ranges(Double.POSITIVE_INFINITY);
        for (int i = 0; i < size; i++) {
            ofStep[i] = Math.min(ofEquations[i] / 10, BoundsCheck.PRECISION * ranges[i]);
            ofPart[i] = PART * (ofEquations[i] + BoundsCheck.PRECISION * Math.min(1, ranges[i]));
        }
    }
}
