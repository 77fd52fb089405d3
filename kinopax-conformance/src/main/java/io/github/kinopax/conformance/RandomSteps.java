package io.github.kinopax.conformance;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Single steps of a model in double precision, from its start and from random states that keep its constraints. */
final class RandomSteps {
    private static final int DRAWS = 1000;

    /** The share of a coordinate's range to which a plan is verified. */
    private static final double TOLERANCE = 1e-5;

    /** Without a range, a coordinate's size counts, but at least this: any number of a plan may be off by 10⁻⁴. */
    private static final double LEAST_RANGE = 10;

    private record Step(double[] from, double[] control, double[] to) {
        @Override
        public String toString() {
            return "the step from " + Numbers.show(from) + " under " + Numbers.show(control);
        }
    }

    private final Model model;
    private final Problem problem;
    private final Frame frame;
    private final double[] low;
    private final double[] high;
    private final List<Step> steps = new ArrayList<>();

    /** Takes the steps, and fails if one is not finite or does not repeat. */
    RandomSteps(Dynamics dynamics, Problem problem) {
        this.problem = problem;
        model = Model.of(dynamics);
        double[] start = model.start(problem);
        frame = Frame.of(model.space(), problem.world());
        low = model.space().low(problem.world());
        high = model.space().high(problem.world());
        Stepper stepper = new Stepper(model);
        Stepper again = new Stepper(Model.of(dynamics)); // One model would share its code.
        Random random = new Random(1);
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        List<Expr> rules =
                model.controlConstraints(x, u).stream().map(Constraint::excess).toList();
        Graph excesses = new Graph(
                Stream.concat(x.values().stream(), u.values().stream()).toList(), rules);
        for (double[] state : states(start, random)) {
            double[] control = model.controls().coordinates().stream()
                    .mapToDouble(c -> (float) random.nextDouble(c.low(), c.high()))
                    .toArray();
            double[] both = DoubleStream.concat(Arrays.stream(state), Arrays.stream(control))
                    .toArray();
            if (!Arrays.stream(excesses.evaluate(both)).allMatch(excess -> excess <= 0)) {
                continue;
            }
            Step step = take(stepper, state, control);
            Expect.that(
                    Arrays.stream(step.to).allMatch(Double::isFinite),
                    step + " to be finite, not " + Numbers.show(step.to) + "; narrow the bounds, or add a constraint");
            Expect.that(Arrays.equals(step.to, take(again, state, control).to), step + " to repeat");
            steps.add(step);
        }
    }

    /** The start is among them since it is often at rest, where equations tend to divide by zero. */
    private List<double[]> states(double[] start, Random random) {
        Variables x = Variables.of(model.states());
        List<Expr> rules = model.constraints(x).stream().map(Constraint::excess).toList();
        DoubleProgram program = DoubleProgram.compile(x.values(), rules);
        double[] excesses = new double[rules.size()];
        List<double[]> states = new ArrayList<>(List.of(start));
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] state = IntStream.range(0, low.length)
                    .mapToDouble(i -> draw(i, start[i], random))
                    .toArray();
            model.space().normalise(state);
            program.evaluate(state, excesses);
            if (Arrays.stream(excesses).allMatch(excess -> excess <= 0)) {
                states.add(state);
            }
        }
        return states;
    }

    /** On a side with no bound, it draws as far from the start as that is from 0, and at least 1. */
    private double draw(int i, double start, Random random) {
        double from = Math.max(low[i], Math.min(start, high[i]));
        double reach = Math.max(1, Math.abs(from));
        return random.nextDouble(
                Double.isFinite(low[i]) ? low[i] : from - reach, Double.isFinite(high[i]) ? high[i] : from + reach);
    }

    /** It starts from a state that floats hold exactly, as a search does. */
    private Step take(Stepper stepper, double[] state, double[] control) {
        Step step = new Step(frame.toUser(frame.toBackend(state), 0), control, new double[state.length]);
        stepper.step(step.from, control, model.integration().dt(), step.to);
        return step;
    }

    /** Fails if a device takes a valid step so roughly that verification would reject it. */
    void compareWith(Backend backend, Device device) {
        CompiledModel compiled = new CompiledModel(model, CompiledModel.Use.BATCHES);
        RolloutBatch batch = batch(compiled);
        try (Engine engine = backend.open(compiled.program(), device, 1)) {
            WorldIndex none = WorldIndex.of(World.none(), () -> {});
            engine.load(compiled.scene(frame, none, 0, Goals.target(model, problem.goal()), Grid.of(compiled.axes())));
            engine.rollOut(batch);
        }
        for (int r = 0; r < steps.size(); r++) {
            double[] end = frame.toUser(batch.ends, r * low.length);
            for (int i = 0; i < end.length; i++) {
                compare(steps.get(r), i, end[i], backend);
            }
        }
    }

    private RolloutBatch batch(CompiledModel compiled) {
        RolloutBatch batch = new RolloutBatch(compiled.program(), steps.size());
        batch.resize(steps.size());
        Arrays.fill(batch.steps, 1);
        for (int r = 0; r < steps.size(); r++) {
            Step step = steps.get(r);
            System.arraycopy(frame.toBackend(step.from), 0, batch.starts, r * low.length, low.length);
            compiled.setControl(batch, r, step.control);
        }
        return batch;
    }

    private void compare(Step step, int i, double actual, Backend backend) {
        Coordinate coordinate = model.states().get(i);
        double error = actual - step.to[i];
        error = coordinate.kind() == Coordinate.Kind.ANGLE ? Math.IEEEremainder(error, 2 * Math.PI) : error;
        boolean leavesBounds =
                IntStream.range(0, low.length).anyMatch(k -> step.to[k] < low[k] || step.to[k] > high[k]);
        double range = Double.isFinite(high[i] - low[i])
                ? high[i] - low[i]
                : Math.max(LEAST_RANGE, Math.max(Math.abs(step.from[i]), Math.abs(step.to[i])));
        if (!leavesBounds && !(Math.abs(error) <= TOLERANCE * range)) {
            throw new AssertionError(
                    "after " + step + ", '" + coordinate.name() + "' is " + Numbers.show(actual) + " on "
                            + backend.name() + " but " + Numbers.show(step.to[i])
                            + " in double precision; avoid differences of large, nearly equal numbers");
        }
    }
}
