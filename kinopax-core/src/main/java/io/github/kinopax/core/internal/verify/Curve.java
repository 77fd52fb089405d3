package io.github.kinopax.core.internal.verify;

import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Motion;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows the robot through a step, in parts that are as short as they need to be. A continuous model moves by its
 * equations, and any other along a straight line through each of its sub-steps. Angles do not wrap on the way.
 */
final class Curve {
    /** The shortest part, as a share of a step. Within one, the robot is taken to move in a straight line. */
    private static final double FINEST = 0x1p-12;

    /** Accepts every part. */
    static final Watch BLIND = (from, to, slopes, finest) -> null;

    private final Model model;
    private final Stepper stepper;
    private final int size;

    /** From a state, a control and a time to the state after one sub-step that long. */
    private final DoubleProgram subStep;

    private final @Nullable SlopeEnclosure enclosure;
    private final double[] inputs;
    private final double[] slopes;
    private final double[] way;
    private double[] at;
    private double[] next;
    private @Nullable String fault;
    private int parts;
    private Runnable checkpoint = () -> {};

    /** Judges the parts of a curve. */
    interface Watch {
        /**
         * Returns what may be wrong with a part, which is then divided, or null if nothing can be.
         *
         * @param slopes the middle and the radius of each coordinate's rates, in the part's own time from 0 to 1
         * @param finest whether it will not be divided, so that only a fault that is seen counts
         */
        @Nullable
        String doubt(double[] from, double[] to, double[] slopes, boolean finest);
    }

    Curve(Model model, Stepper stepper) {
        this.model = model;
        this.stepper = stepper;
        size = model.states().size();
        subStep = Motion.program(model, 1);
        enclosure = model.isContinuous() ? new SlopeEnclosure(model) : null;
        inputs = new double[size + model.controls().size() + 1];
        slopes = new double[2 * size];
        way = new double[size];
        at = new double[size];
        next = new double[size];
    }

    /** Says what to run now and then during a long step. */
    void interruptWith(Runnable action) {
        checkpoint = action;
    }

    /**
     * Follows a step to its {@link #end}, and returns the first fault on the way.
     *
     * @param errors how far each coordinate may be off in any one part, for certain; null to take as few parts as the
     *     model's own step, unless the watch has doubts or the motion has no bound
     */
    @Nullable
    String follow(double[] from, double[] control, double seconds, double @Nullable [] errors, Watch watch) {
        System.arraycopy(from, 0, at, 0, size);
        System.arraycopy(control, 0, inputs, size, control.length);
        fault = null;
        parts = 0;
        if (model.isSimulated()) {
            double[] to = new double[size];
            stepper.step(from, control, seconds, to);
            return lineTo(to, watch);
        }
        if (enclosure != null) {
            trace(control, seconds, errors, errors == null ? 1.0 / model.subSteps() : 1, watch);
            return fault;
        }
        double[] knot = from.clone();
        for (int i = 0; i < model.subSteps(); i++) {
            advance(knot, seconds / model.subSteps(), knot);
            lineTo(knot, watch);
        }
        return fault;
    }

    /** Goes on in a straight line, by the shorter arc of each angle and quaternion. Returns the first fault so far. */
    @Nullable
    String lineTo(double[] to, Watch watch) {
        model.space().difference(to, at, way);
        for (double gap : way) {
            if (gap != 0) {
                trace(null, 1, null, 1, watch);
                break;
            }
        }
        return fault;
    }

    /** Returns the state that was reached, not normalised. Callers leave it unchanged. */
    double[] end() {
        return at;
    }

    /** Returns how many parts the step has taken. */
    int parts() {
        return parts;
    }

    /** Moves under a control, or without one along {@link #way}, in parts of at most a share of the whole. */
    private void trace(
            double @Nullable [] control, double seconds, double @Nullable [] errors, double longest, Watch watch) {
        double share = longest;
        for (double left = 1; left > FINEST / 1024 && SlopeEnclosure.isFinite(at); ) {
            share = Math.min(Math.max(share, FINEST), left);
            boolean finest = share <= FINEST;
            double excess = control == null ? straight(share) : curved(control, share * seconds, errors, finest);
            String doubt = excess > 1 || fault != null ? null : watch.doubt(at, next, slopes, finest);
            if (excess > 1 || (doubt != null && !finest)) {
                share *= excess > 1 ? Math.max(0.25, growth(excess)) : 0.5;
                continue;
            }
            fault = fault == null ? doubt : fault;
            double[] passed = at;
            at = next;
            next = passed;
            left -= share;
            share = Math.min(longest, share * Math.min(2, growth(excess)));
            if (++parts % 256 == 0) {
                checkpoint.run();
            }
        }
    }

    /** The bound on a part's error grows with the square of its length. */
    private static double growth(double excess) {
        return excess == Double.POSITIVE_INFINITY ? 0.5 : 0.85 / Math.sqrt(excess);
    }

    private double straight(double share) {
        for (int i = 0; i < size; i++) {
            slopes[2 * i] = share * way[i];
            slopes[2 * i + 1] = 0;
            next[i] = at[i] + slopes[2 * i];
        }
        return 0;
    }

    /** Makes a part by the equations, and returns the bound on its error as a share of what is allowed. */
    private double curved(double[] control, double seconds, double @Nullable [] errors, boolean finest) {
        advance(at, seconds, next);
        if (finest) {
            for (int i = 0; i < size; i++) {
                slopes[2 * i] = next[i] - at[i];
                slopes[2 * i + 1] = 0;
            }
            return 0;
        }
        if (!Objects.requireNonNull(enclosure).find(at, control, seconds, next, slopes)) {
            return Double.POSITIVE_INFINITY;
        }
        double excess = 0;
        for (int i = 0; errors != null && i < size; i++) {
            excess = Math.max(excess, 2 * slopes[2 * i + 1] / errors[i]);
        }
        return excess;
    }

    private void advance(double[] from, double seconds, double[] to) {
        System.arraycopy(from, 0, inputs, 0, size);
        inputs[inputs.length - 1] = seconds;
        subStep.evaluate(inputs, to);
    }
}
