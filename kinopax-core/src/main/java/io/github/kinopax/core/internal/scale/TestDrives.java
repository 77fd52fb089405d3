package io.github.kinopax.core.internal.scale;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds the range that each coordinate covers when the robot is driven hard from the start and from the goal, as if
 * there were no obstacles. A drive holds its control until that would break a bound, and ends once it has gone as far
 * as the task or has turned right round. Its steps are as long as stays accurate, so {@code dt} makes no difference.
 */
final class TestDrives {
    private static final int DRIVES = 16;

    /** The most steps of a drive, and the most once they have stopped growing. */
    private static final int MOST_STEPS = 400;

    private static final int MOST_LONG_STEPS = 24;

    /** A drive ends after so many controls in a row that break a bound. */
    private static final int MOST_REFUSALS = 6;

    /** A step is lengthened while it changes no coordinate by more than this share of its bounds or of the task. */
    private static final double LONGEST_CHANGE = 0.1;

    /** And while halving it changes its outcome by less than this share. */
    private static final double ERROR = 0.02;

    final double[] least;
    final double[] most;

    private final Model model;
    private final StateSpace space;
    private final Stepper stepper;
    private final SplittableRandom random = new SplittableRandom(0);
    private final double dt;

    /** How far each coordinate must move for a drive to have gone as far as the task; 0 where that says nothing. */
    private final double[] way;

    /** The greatest change of each coordinate in a step that may be lengthened. */
    private final double[] longestChange;

    private final double[] middle;
    private final double[] error;

    /** Makes the drives. A position has gone as far as the task when it has moved by a length. */
    TestDrives(Model model, Stepper stepper, double[] start, double[] goal, double length, Runnable checkpoint) {
        this.model = model;
        this.stepper = stepper;
        space = model.space();
        dt = model.integration().dt();
        least = start.clone();
        most = start.clone();
        see(goal);
        middle = new double[start.length];
        error = new double[start.length];
        way = new double[start.length];
        longestChange = new double[start.length];
        for (int i = 0; i < start.length; i++) {
            Coordinate coordinate = model.states().get(i);
            double range = coordinate.high() - coordinate.low();
            way[i] = switch (coordinate.kind()) {
                case POSITION -> length;
                case ANGLE -> 2 * Math.PI;
                case QUATERNION -> 2;
                case BOUNDED -> model.positions().length == 0 ? Math.abs(goal[i] - start[i]) : 0;
            };
            longestChange[i] = LONGEST_CHANGE * (coordinate.kind() == Kind.POSITION ? length : range);
        }
        for (int drive = 0; drive < DRIVES; drive++) {
            checkpoint.run();
            double[] state = (drive % 2 == 0 ? start : goal).clone();
            for (int i = 0; drive % 4 >= 2 && i < state.length; i++) {
                // A swing from rest shows nothing of the speeds that a fall has.
                state[i] = space.turnsFreely(i) ? random.nextDouble(-Math.PI, Math.PI) : state[i];
            }
            drive(state);
        }
    }

    private void drive(double[] state) {
        double[] control = model.boldControl(random);
        double[] next = new double[state.length];
        double[] change = new double[state.length];
        double[] moved = new double[state.length];
        double seconds = dt;
        int refusals = 0;
        int longSteps = 0;
        for (int k = 0; k < MOST_STEPS && longSteps < MOST_LONG_STEPS && refusals < MOST_REFUSALS; k++) {
            stepper.step(state, control, seconds, next);
            space.difference(next, state, change);
            double excess = seconds > dt || k % 2 == 0 ? excess(state, control, seconds, next, change) : 1;
            if (seconds > dt && !(excess <= 4)) {
                seconds /= 2;
            } else if (!keepsBounds(next)) {
                control = model.boldControl(random);
                refusals++;
            } else {
                refusals = 0;
                System.arraycopy(next, 0, state, 0, next.length);
                see(state);
                Arrays.setAll(moved, i -> moved[i] + change[i]);
                if (hasGoneFar(moved)) {
                    return;
                }
                longSteps += excess > 0.5 && seconds > dt ? 1 : 0;
                seconds *= excess <= 0.5 ? 2 : 1;
            }
        }
    }

    /** Returns about how many times too long a step is. A simulator is never asked for more than its own. */
    private double excess(double[] state, double[] control, double seconds, double[] next, double[] change) {
        if (model.isSimulated()) {
            return 1;
        }

        stepper.step(state, control, seconds / 2, middle);
        stepper.step(middle, control, seconds / 2, error);
        space.difference(error, next, error);
        double excess = 0;
        for (int i = 0; i < state.length; i++) {
            double size = Math.abs(change[i]) + most[i] - least[i] + Double.MIN_NORMAL;
            excess = Math.max(
                    excess, Math.max(Math.abs(change[i]) / longestChange[i], Math.abs(error[i]) / (ERROR * size)));
        }
        return excess;
    }

    private boolean keepsBounds(double[] state) {
        for (int i = 0; i < state.length; i++) {
            Coordinate coordinate = model.states().get(i);
            if (!(Double.isFinite(state[i]) && state[i] >= coordinate.low() && state[i] <= coordinate.high())) {
                return false;
            }
        }
        return true;
    }

    /** One position or angle is enough. Of plain numbers, which may differ by next to nothing, it takes all. */
    private boolean hasGoneFar(double[] moved) {
        boolean any = false;
        boolean all = true;
        for (int i = 0; i < moved.length; i++) {
            boolean far = Math.abs(moved[i]) >= way[i];
            if (model.states().get(i).kind() == Kind.BOUNDED) {
                any |= way[i] > 0;
                all &= far;
            } else if (far) {
                return true;
            }
        }
        return any && all;
    }

    private void see(double[] state) {
        for (int i = 0; i < state.length; i++) {
            least[i] = Math.min(least[i], state[i]);
            most[i] = Math.max(most[i], state[i]);
        }
    }
}
