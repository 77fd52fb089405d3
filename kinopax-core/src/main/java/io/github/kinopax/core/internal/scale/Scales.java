package io.github.kinopax.core.internal.scale;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.space.Distances;
import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The natural units of one query. Every length, time and weight of a planner or the optimiser is a multiple of them, so
 * neither a user's units nor {@code dt} nor a bound that is never reached makes a difference. They are the same for
 * every seed. Coordinates are numbered through the state and on through the control.
 */
public final class Scales {
    private static final int SAMPLES = 64;

    /** A working range is this many times as wide as what was seen, and reaches to a bound that is not much farther. */
    private static final double WIDENING = 1.25;

    private static final double NEAR_BOUND = 2.5;

    /** Counted over the samples, a typical value is above this share of all. */
    private static final double TYPICAL = 0.75;

    /** A rollout of the natural length crosses no more than this share of the task. */
    private static final double LONGEST_ROLLOUT = 0.1;

    /** A step that stands for several may miss them by this share of its change, and one that is undone by this. */
    private static final double STRIDE_ERROR = 0.02;

    private static final double TRUE_STRIDE_ERROR = 1e-3;
    private static final double RETURN_ERROR = 0.3;

    private static final int PROJECTIONS = 8;
    private static final int MOST_STEPS = 10_000;
    private static final double MOST_WEIGHT = 16;
    private static final double ORDINARY_STEPS = 10;
    private static final double LEAST_AUTHORITY = 0.01;

    /** The <em>working range</em> of each coordinate: where the robot is seen to go. A position's is the workspace. */
    public final double[] low;

    public final double[] high;

    /** A state in the goal. A coordinate that it leaves open is at rest, or as at the start. */
    public final double[] goal;

    /** The goal as coordinates. If it is given on terms, those that they depend on are as in {@link #goal}. */
    public final Target aim;

    /** Random states within the working ranges, each followed by a control. */
    public final double[][] samples = new double[SAMPLES][];

    /** The seconds in which a typical coordinate crosses its range. */
    public final double time;

    /**
     * The side of the part of the workspace that the task is likely to need: a few times the way to the goal, and no less
     * than a few hundred tolerances. Lengths that follow it do not grow with empty space around the task.
     */
    public final double taskSide;

    /** How fast the position typically changes along an axis, or 0 if there is none. */
    public final double speed;

    /** The natural seconds of a rollout: long enough to make a difference, and too short to cross the task. */
    public final double hold;

    private final Model model;
    private final Stepper stepper;
    private final GoalProjection projection;
    private final Runnable checkpoint;
    private final int states;
    private final double dt;
    private final double[] rates;
    private final double[] topRates;
    private double @Nullable [] authorities;

    /** Measures a query, whose start is as the user sees it. */
    public Scales(
            Model model,
            Stepper stepper,
            Distances distances,
            World world,
            double[] start,
            Target target,
            List<Target> waypoints,
            Runnable checkpoint) {
        this.model = model;
        this.stepper = stepper;
        this.checkpoint = checkpoint;
        states = start.length;
        dt = model.integration().dt();
        goal = target.state().clone();
        double side = Frame.of(model.space(), world).side();
        double way = 0;
        for (int i = 0; i < states; i++) {
            Coordinate coordinate = model.states().get(i);
            if (!target.named()[i]) {
                goal[i] = coordinate.kind() == Kind.BOUNDED && coordinate.low() < 0 && coordinate.high() > 0
                        ? 0
                        : start[i];
            }
        }
        projection = new GoalProjection(
                model.space(),
                distances,
                target,
                model.space().low(world),
                model.space().high(world));
        aim = target.usesTerms() ? aimAt(target) : target;
        for (int i : model.positions()) {
            way = Math.hypot(way, aim.named()[i] ? goal[i] - start[i] : side);
        }
        for (Target waypoint : waypoints) {
            for (int i : model.positions()) {
                way = Math.max(way, Math.abs(waypoint.state()[i] - start[i]));
            }
        }
        taskSide = Math.min(side, Math.max(4 * way, 300 * target.tolerance()));
        low = Arrays.copyOf(model.space().low(world), states + model.controls().size());
        high = Arrays.copyOf(model.space().high(world), low.length);
        for (int i = states; i < low.length; i++) {
            low[i] = model.controls().get(i - states).low();
            high[i] = model.controls().get(i - states).high();
        }
        TestDrives seen = new TestDrives(model, stepper, start, goal, taskSide / 2, checkpoint);
        for (int i : model.states().indicesOf(Kind.BOUNDED)) {
            narrow(low, high, i, seen.least[i], seen.most[i]);
        }
        SplittableRandom random = new SplittableRandom(0);
        Arrays.setAll(samples, i -> draw(random, new double[low.length]));
        double[][] changes = changes();
        rates = Arrays.stream(changes)
                .mapToDouble(of -> quantile(of, TYPICAL) / dt)
                .toArray();
        topRates = Arrays.stream(changes)
                .mapToDouble(of -> quantile(of, 0.99) / dt)
                .toArray();
        speed = Arrays.stream(model.positions())
                .mapToDouble(i -> rates[i])
                .max()
                .orElse(0);
        time = crossingTime();
        hold = Math.max(dt, speed > 0 ? Math.min(time / 2, LONGEST_ROLLOUT * taskSide / speed) : time / 2);
    }

    /** Moves {@link #goal} into a goal on terms, and returns the coordinates that this has settled. */
    private Target aimAt(Target target) {
        double[] first = goal.clone();
        SplittableRandom random = new SplittableRandom(0);
        for (int attempt = 0; attempt < PROJECTIONS && !projection.move(goal); attempt++) {
            checkpoint.run();
            System.arraycopy(first, 0, goal, 0, goal.length);
            projection.shake(goal, attempt, random);
        }
        boolean placed = Arrays.stream(model.positions()).anyMatch(i -> goal[i] != first[i]);
        return target.pinned(
                goal,
                i -> goal[i] != first[i] || (placed && model.states().get(i).kind() == Kind.POSITION));
    }

    /** Moves a state into a goal that is given on terms, as far as it can. */
    public void moveOntoTerms(double[] state) {
        projection.move(state);
    }

    /** Draws in the ends of one range to somewhat beyond what was seen of it. One that never moved keeps them if it can. */
    private static void narrow(double[] low, double[] high, int i, double least, double most) {
        double middle = least / 2 + most / 2;
        double half = most > least ? (most - least) / 2 : Double.isFinite(high[i] - low[i]) ? high[i] - low[i] : 1;
        low[i] = low[i] >= middle - NEAR_BOUND * half ? low[i] : middle - WIDENING * half;
        high[i] = high[i] <= middle + NEAR_BOUND * half ? high[i] : middle + WIDENING * half;
    }

    /** Returns the width of a coordinate's working range; for a position, the task's side. */
    public double range(int coordinate) {
        return coordinate < states && model.states().get(coordinate).kind() == Kind.POSITION
                ? taskSide
                : high[coordinate] - low[coordinate];
    }

    /** Returns how much a coordinate of the state typically changes in a second. */
    public double rate(int coordinate) {
        return rates[coordinate];
    }

    /** Returns about the most that it does. */
    public double topRate(int coordinate) {
        return topRates[coordinate];
    }

    /** Returns for each of three axes how many times slower than along the fastest the position moves, if that is much. */
    public float[] axisWeights() {
        float[] weights = {1, 1, 1};
        int[] positions = model.positions();
        double fastest =
                Arrays.stream(positions).mapToDouble(this::topRate).max().orElse(0);
        for (int axis = 0; axis < positions.length; axis++) {
            double weight = fastest / topRates[positions[axis]];
            weights[axis] = weight > 2 ? (float) Math.min(weight, MOST_WEIGHT) : 1;
        }
        return weights;
    }

    /** Fills an array with a random state within the working ranges, and a control if there is room. Returns it. */
    public double[] draw(SplittableRandom random, double[] sample) {
        for (int i = 0; i < sample.length; i++) {
            sample[i] = low[i] + random.nextDouble() * (high[i] - low[i]);
        }
        model.space().normalise(sample);
        return sample;
    }

    /** Returns the most steps of a random rollout: the model's own number, unless that is far from the natural one. */
    public int mostSteps() {
        int own = model.integration().maxSteps();
        double natural = Math.min(hold / dt, MOST_STEPS);
        return natural > 2 * own
                ? (int) natural
                : (int) Math.max(model.integration().minSteps(), Math.min(own, 8 * natural));
    }

    /** Returns the model's grid, with each axis cut down to what the working ranges cover of it. */
    public Grid grid(CompiledModel compiled) {
        List<Axis> axes = compiled.axes();
        Grid grid = Grid.of(axes);
        double[][] values = Arrays.stream(samples).map(compiled::alongAxes).toArray(double[][]::new);
        for (int axis = 0; axis < axes.size(); axis++) {
            int along = axis;
            double[] seen = Arrays.stream(values).mapToDouble(of -> of[along]).toArray();
            if (compiled.alongWorkspace(axis) < 0) {
                narrow(grid.low(), grid.high(), axis, quantile(seen, 0), quantile(seen, 0.99));
            }
        }
        return grid;
    }

    /** Returns the same for strides that must pass verification once their steps are filled in. */
    public int longestTrueStride(int limit) {
        return model.isContinuous() ? longestStride(limit, TRUE_STRIDE_ERROR) : 1;
    }

    /** Returns how many of the model's steps a single one can stand for, up to a limit, if it may miss them by a share of the {@link #authority}. */
    public int longestStride(int limit, double error) {
        return longestStride(limit, error, authorities());
    }

    private int longestStride(int limit, double error, double[] perSecond) {
        int stride = 1;
        while (!model.isSimulated()
                && 2 * stride <= limit
                && agree(new double[] {2 * stride}, new double[] {stride, stride}, error, perSecond)) {
            stride *= 2;
        }
        return stride;
    }

    /** Returns how much the choice of control typically changes a coordinate in a second, and never next to nothing. */
    public double authority(int coordinate) {
        return authorities()[coordinate];
    }

    private double[] authorities() {
        authorities = authorities == null ? measureAuthorities() : authorities;
        return authorities;
    }

    private double[] measureAuthorities() {
        int stride = longestStride((int) (hold / dt / 4), STRIDE_ERROR, topRates);
        double[] strides = new double[(int) Math.min(Math.ceil(hold / dt / stride), 64)];
        Arrays.fill(strides, stride);
        double[][] spreads = new double[states][SAMPLES / 4];
        for (int s = 0; s < SAMPLES / 4; s++) {
            double[] other = samples[SAMPLES - 1 - s].clone();
            System.arraycopy(samples[s], 0, other, 0, states);
            double[] spread = after(samples[s], strides);
            model.space().difference(spread, after(other, strides), spread);
            for (int i = 0; i < states; i++) {
                spreads[i][s] = Math.abs(spread[i]) / (strides.length * stride * dt);
            }
        }
        return IntStream.range(0, states)
                .mapToDouble(i -> Math.max(quantile(spreads[i], TYPICAL), LEAST_AUTHORITY * rates[i]))
                .toArray();
    }

    /** Returns how many times the work of an ordinary rollout a natural one is, for its strides and their sub-steps. */
    public double rolloutWeight() {
        int steps = (int) Math.min(hold / dt, MOST_STEPS);
        return model.subSteps() * Math.max(1, steps / (ORDINARY_STEPS * longestStride(steps / 4, STRIDE_ERROR)));
    }

    /** Returns about the fewest seconds from a state to a target: those that its slowest coordinate needs. */
    public double leastSeconds(double[] from, Target to) {
        double seconds = 0;
        for (int i = 0; i < states; i++) {
            double offset = model.space().difference(i, from[i], to.state()[i]);
            double needed = (offset > 0 ? offset - to.above()[i] : -offset - to.below()[i]) / topRates[i];
            seconds =
                    needed > seconds && topRates[i] > 0 && model.states().get(i).kind() != Kind.QUATERNION
                            ? needed
                            : seconds;
        }
        return seconds;
    }

    /** Returns what a second of typical motion costs. */
    public double costRate() {
        return quantile(
                        Arrays.stream(samples, 0, SAMPLES / 4)
                                .mapToDouble(sample -> stepper.cost(
                                        Arrays.copyOf(sample, states),
                                        Arrays.copyOfRange(sample, states, sample.length),
                                        dt,
                                        after(sample, 1)))
                                .toArray(),
                        0.5)
                / dt;
    }

    /** Returns whether a step of negative length undoes one, as it does not in a stiff model or a simulator. */
    public boolean runsBackward() {
        return !model.isSimulated() && agree(new double[] {-1, 1, 1}, new double[] {1}, RETURN_ERROR, topRates);
    }

    /** Returns whether two sequences of strides typically end alike, to a share of how far the second goes. */
    private boolean agree(double[] strides, double[] others, double share, double[] perSecond) {
        double steps = Arrays.stream(others).sum();
        int agreeing = 0;
        for (int s = 0; s < SAMPLES / 4; s++) {
            double[] error = after(samples[s], strides);
            model.space().difference(error, after(samples[s], others), error);
            agreeing +=
                    IntStream.range(0, states).allMatch(i -> Math.abs(error[i]) <= share * steps * dt * perSecond[i])
                            ? 1
                            : 0;
        }
        return agreeing >= TYPICAL * SAMPLES / 4;
    }

    /** Returns how a state changes in one step, given it and then a control. */
    public double[] change(double[] sample) {
        double[] change = after(sample, 1);
        model.space().difference(change, sample, change);
        return change;
    }

    private double[] after(double[] sample, double... strides) {
        checkpoint.run();
        double[] control = Arrays.copyOfRange(sample, states, sample.length);
        double[] state = Arrays.copyOf(sample, states);
        for (double stride : strides) {
            stepper.step(state, control, stride * dt, state);
        }
        return state;
    }

    /** Returns the size of each coordinate's change in a step from each sample. */
    private double[][] changes() {
        double[][] changes = new double[states][SAMPLES];
        for (int s = 0; s < SAMPLES; s++) {
            double[] change = change(samples[s]);
            for (int i = 0; i < states; i++) {
                changes[i][s] = Math.abs(change[i]);
            }
        }
        return changes;
    }

    private double crossingTime() {
        double[] times = IntStream.range(0, states)
                .filter(i -> model.states().get(i).kind() != Kind.POSITION || states == model.positions().length)
                .mapToDouble(i -> range(i) / rates[i])
                .toArray();
        return Math.max(quantile(times, 0.5), 4 * dt);
    }

    /** Returns a quantile of the finite values, or 0 if there are none. */
    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        int count = 0;
        for (double value : values) {
            sorted[count] = value;
            count += Double.isFinite(value) ? 1 : 0;
        }
        Arrays.sort(sorted, 0, count);
        return count == 0 ? 0 : sorted[(int) (share * count)];
    }
}
