package io.github.kinopax.core.internal.control;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.backend.RateLimit;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.guide.Workspace;
import io.github.kinopax.core.internal.search.SplitMix64;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A bounded coordinate whose rate is a linear function of the control, as a speed's is of an acceleration or a spin's
 * of two rotors' thrusts. It tells beforehand which controls would break its bounds.
 */
public final class AffineRate {
    private static final int PROBES = 16;
    /** Whatever else bears on the rate may change it by this share of what the control can, as a mild drag does. */
    private static final float TOLERANCE = 0.05f;
    /** The share of the coordinate's range, or of what a few rollouts can change it by, that is left clear against rounding. */
    private static final double MARGIN = 5e-4;

    public final int coordinate;
    private final float low;
    private final float high;
    /** The rate under the middle control. */
    private final float drift;
    /** What each coordinate of the control adds to the rate from its least value to its greatest. */
    private final float[] gains;

    private final float gainSum;
    private final float gainSquares;
    private final float overSum;
    private final float overSquares;

    private AffineRate(int coordinate, Coordinate bounds, double drift, float[] gains, double seconds) {
        this.coordinate = coordinate;
        this.drift = (float) drift;
        this.gains = gains;
        float sum = 0;
        float squares = 0;
        for (float gain : gains) {
            sum += Math.abs(gain);
            squares += gain * gain;
        }
        gainSum = sum;
        gainSquares = squares;
        overSum = 1 / sum;
        overSquares = 1 / squares;
        double margin = MARGIN * Math.min(bounds.high() - bounds.low(), sum * seconds);
        low = (float) (bounds.low() + margin);
        high = (float) (bounds.high() - margin);
    }

    /** Finds a model's drives by evaluating its equations at a few states. A simulated model has none. */
    public static List<AffineRate> allOf(Model model) {
        List<AffineRate> drives = new ArrayList<>();
        if (model.isSimulated()) {
            return drives;
        }
        Rates rates = new Rates(model);
        float[] middle = new float[model.states().size()];
        float[] shares = new float[model.controls().size()];
        double[] drifts = rates.at(middle, shares);
        float[][] gains = new float[middle.length][shares.length];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = 0.5f;
            double[] pushed = rates.at(middle, shares);
            shares[k] = 0;
            for (int i = 0; i < middle.length; i++) {
                gains[i][k] = (float) (2 * (pushed[i] - drifts[i]));
            }
        }
        for (int i : limited(model.states())) {
            AffineRate drive = new AffineRate(
                    i,
                    model.states().get(i),
                    drifts[i],
                    gains[i],
                    4 * model.integration().maxSteps() * model.integration().dt());
            if (drive.gainSquares > 0 && drive.holds(rates, middle.length)) {
                drives.add(drive);
            }
        }
        return drives;
    }

    /** Returns the coordinates that have bounds to break. */
    public static int[] limited(Space states) {
        StateSpace space = new StateSpace(states);
        return IntStream.range(0, states.size())
                .filter(i -> space.isBounded(i) && states.get(i).kind() != Kind.POSITION)
                .toArray();
    }

    private boolean holds(Rates rates, int stateSize) {
        SplitMix64 random = new SplitMix64();
        boolean holds = true;
        for (int probe = 0; probe < PROBES && holds; probe++) {
            float[] control = random(random, gains.length);
            double rate = rates.at(random(random, stateSize), control)[coordinate];
            holds = Math.abs(rate - rate(control)) <= TOLERANCE * gainSum;
        }
        return holds;
    }

    private static float[] random(SplitMix64 random, int size) {
        float[] offsets = new float[size];
        for (int i = 0; i < size; i++) {
            offsets[i] = random.unit() - 0.5f;
        }
        return offsets;
    }

    private float rate(float[] control) {
        float rate = drift;
        for (int k = 0; k < gains.length; k++) {
            rate += gains[k] * control[k];
        }
        return rate;
    }

    /**
     * Squeezes the rates that controls can give into those that keep the bounds, and moves one control accordingly.
     *
     * @param control each coordinate's offset from the middle of its range, as a share of that range
     * @param value of the state's coordinate
     * @param perSecond the inverse of the seconds for which the control is held
     */
    public void restrain(float[] control, float value, float perSecond) {
        float slowest = drift - gainSum / 2;
        float toLow = (low - value) * perSecond;
        float toHigh = (high - value) * perSecond;
        if (toLow <= slowest && toHigh >= slowest + gainSum) {
            return;
        }
        float least = Math.max(slowest, toLow);
        float most = Math.min(slowest + gainSum, toHigh);
        float rate = rate(control);
        float shift = (least + (rate - slowest) * overSum * (most - least) - rate) * overSquares;
        for (int k = 0; k < gains.length; k++) {
            control[k] += shift * gains[k];
        }
    }

    /** Moves a control no more than it takes to keep the bounds. The seconds may be negative, for a rollout that runs backward. */
    public void clamp(float[] control, float value, float perSecond) {
        float toLow = (low - value) * perSecond;
        float toHigh = (high - value) * perSecond;
        float rate = rate(control);
        float shift = (Workspace.clamp(rate, Math.min(toLow, toHigh), Math.max(toLow, toHigh)) - rate) * overSquares;
        for (int k = 0; k < gains.length; k++) {
            control[k] += shift * gains[k];
        }
    }

    /** A model's derivative, at values that are given as offsets from the middles of their ranges. */
    private static final class Rates {
        private final List<Coordinate> ranges;
        private final Graph graph;

        Rates(Model model) {
            Variables x = Variables.of(model.states());
            Variables u = Variables.of(model.controls());
            List<Expr> inputs = new ArrayList<>(x.values());
            inputs.addAll(u.values());
            graph = new Graph(inputs, model.dynamics().derivative(x, u));
            ranges = new ArrayList<>(model.states().coordinates());
            ranges.addAll(model.controls().coordinates());
        }

        double[] at(float[] state, float[] control) {
            double[] values = new double[ranges.size()];
            for (int i = 0; i < values.length; i++) {
                Coordinate range = ranges.get(i);
                double share = 0.5 + (i < state.length ? state[i] : control[i - state.length]);
                double width = range.high() - range.low();
                values[i] = Double.isFinite(width)
                        ? range.low() + share * width
                        : Math.max(range.low(), Math.min(0, range.high() - 1)) + share;
            }
            return graph.evaluate(values);
        }
    }

    /** Returns it as a backend can keep it, if a single control drives it and can hold it still. */
    public Optional<RateLimit> asLimit(RolloutProgram program, double dt) {
        int[] drivers =
                IntStream.range(0, gains.length).filter(k -> gains[k] != 0).toArray();
        if (drivers.length != 1 || Math.abs(drift) >= gainSum / 2) {
            return Optional.empty();
        }
        int k = drivers[0];
        float perRate = program.controlSpan()[k] / gains[k];
        float neutral = program.controlLow()[k] + program.controlSpan()[k] / 2 - drift * perRate;
        return Optional.of(new RateLimit(
                k, coordinate, perRate > 0 ? low : high, perRate > 0 ? high : low, neutral, (float) (perRate / dt)));
    }
}
