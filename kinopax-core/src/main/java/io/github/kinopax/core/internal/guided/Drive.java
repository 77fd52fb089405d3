package io.github.kinopax.core.internal.guided;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A control that sets the rate of a bounded coordinate, as an acceleration sets that of a speed. It tells beforehand
 * which controls would break the bound.
 *
 * @param control the control's coordinate
 * @param coordinate the state's
 * @param low the least value to steer it to
 * @param high the greatest
 * @param leastRate its rate under the control's least value
 * @param rateSpan what the control's greatest value adds to that
 */
record Drive(int control, int coordinate, float low, float high, float leastRate, float rateSpan) {
    private static final int PROBES = 8;
    /** Whatever else bears on the rate may change it by this share of what the control can, as a mild drag does. */
    private static final double TOLERANCE = 0.05;
    /** The share of a coordinate's range that is left clear at each end, against rounding. */
    private static final double MARGIN = 5e-4;

    /** Finds a model's drives by evaluating its equations at a few states. A simulated model has none. */
    static List<Drive> allOf(Model model) {
        List<Drive> drives = new ArrayList<>();
        if (model.isSimulated()) {
            return drives;
        }
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        List<Expr> inputs = new ArrayList<>(x.values());
        inputs.addAll(u.values());
        Graph rates = new Graph(inputs, model.dynamics().derivative(x, u));
        for (int control = 0; control < model.controls().size(); control++) {
            double[][] least = probe(model, rates, control, 0);
            double[][] middle = probe(model, rates, control, 0.5);
            double[][] most = probe(model, rates, control, 1);
            for (int i : limited(model.states())) {
                double span = most[0][i] - least[0][i];
                if (span != 0
                        && isSteady(least, i, least[0][i], span)
                        && isSteady(middle, i, least[0][i] + span / 2, span)
                        && isSteady(most, i, most[0][i], span)) {
                    drives.add(of(control, i, model.states().get(i), least[0][i], span));
                }
            }
        }
        return drives;
    }

    /** Returns the coordinates that have bounds to break. */
    static int[] limited(Space states) {
        return IntStream.range(0, states.size())
                .filter(i -> states.get(i).kind() == Kind.BOUNDED
                        || (states.get(i).kind() == Kind.ANGLE
                                && states.get(i).high() - states.get(i).low() < 2 * Math.PI))
                .toArray();
    }

    private static Drive of(int control, int index, Coordinate coordinate, double leastRate, double rateSpan) {
        double margin = MARGIN * (coordinate.high() - coordinate.low());
        float low = (float) (coordinate.low() + margin);
        return new Drive(control, index, low, (float) (coordinate.high() - margin), (float) leastRate, (float) rateSpan);
    }

    /** Returns the rates at the middle of all bounds and at random points, with one control at a share of its range. */
    private static double[][] probe(Model model, Graph rates, int control, double share) {
        List<Coordinate> coordinates = new ArrayList<>(model.states().coordinates());
        coordinates.addAll(model.controls().coordinates());
        Dice dice = new Dice();
        double[][] probes = new double[PROBES][];
        for (int probe = 0; probe < PROBES; probe++) {
            double[] values = new double[coordinates.size()];
            for (int i = 0; i < values.length; i++) {
                Coordinate range = coordinates.get(i);
                double at = i == model.states().size() + control ? share : probe == 0 ? 0.5 : dice.unit();
                values[i] = range.kind() == Kind.POSITION ? at : range.low() + at * (range.high() - range.low());
            }
            probes[probe] = rates.evaluate(values);
        }
        return probes;
    }

    private static boolean isSteady(double[][] probes, int coordinate, double rate, double span) {
        boolean steady = true;
        for (double[] probe : probes) {
            steady &= Math.abs(probe[coordinate] - rate) <= TOLERANCE * Math.abs(span);
        }
        return steady;
    }

    /** Returns the share of the control's range that changes the coordinate by so much in so many seconds. */
    float shareFor(float change, float seconds) {
        return (change / seconds - leastRate) / rateSpan;
    }
}
