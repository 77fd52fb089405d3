package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.core.internal.backend.TapeInterpreter;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.graph.Recentering;
import io.github.kinopax.core.internal.graph.TapeCompiler;
import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A model's {@link RolloutProgram}, and the way from a query to its {@link Scene}. */
public final class CompiledModel {
    /** What a program is compiled for. */
    public enum Use {
        /** Kino-PAX's passes: a rollout runs its full length, and only its cell and the goal are measured. */
        TREE,
        /**
         * A search on batches: a rollout ends at its first state in the goal, and has all {@link Measures}. Its control
         * has one more coordinate, the <em>stride</em>: how many of the model's steps each of its own stands for. A
         * negative one runs backward in time, and never ends early in the goal. A simulated model ignores it.
         */
        BATCHES
    }

    private static final float ALMOST_HALF = 0.49f;

    /**
     * How many of the program's steps make one of the model's. The program holds only the sub-steps that the model itself
     * asks for, so that its code stays small and is the same however stiff a query turns out to be.
     */
    private final int repeats;

    /**
     * Whether a random rollout's duration is drawn as one more coordinate of its control, and spread over a fixed number of
     * steps. A backend's own draw would end within one of the model's steps.
     */
    private final boolean drawsDuration;

    private final Model model;
    private final List<Axis> axes;

    private final Graph axisValues;
    private final int[] alongWorkspace;
    private final QueryVariables query;
    private final Graph uniforms;
    private final RolloutProgram program;
    private final TapeInterpreter finish;

    public CompiledModel(Model model, Use use) {
        this.model = model;
        Variables x = Variables.of(model.states());
        axes = List.copyOf(model.additions().decomposition().axes(x));
        axisValues = new Graph(x.values(), axes.stream().map(Axis::value).toList());
        alongWorkspace = axes.stream()
                .mapToInt(axis -> Double.isInfinite(axis.high() - axis.low())
                        ? x.position().indexOf(axis.value())
                        : -1)
                .toArray();
        query = new QueryVariables(model, axes.size());
        Integration integration = model.integration();
        repeats = (model.subSteps() - 1) / integration.subSteps() + 1;
        drawsDuration = use == Use.TREE && repeats > 1;
        int evenSteps = repeats * integration.maxSteps();
        Expr extra = use == Use.BATCHES || drawsDuration ? Expr.variable("stride") : null;
        Expr stride = extra == null
                ? query.stride
                : drawsDuration ? extra.round().times(query.stride.dividedBy(evenSteps)) : extra;
        Model own = model.withSubSteps(integration.subSteps());
        RolloutVariables rollout = new RolloutVariables(own, query, stride, extra);
        StepGraph step = new StepGraph(own, rollout, use == Use.BATCHES);
        TapeCompiler compiler = new TapeCompiler(query.all);
        Tape stepTape = compiler.compile(step.inputs, recentered(step.outputs, query));
        Tape finishTape = compiler.compile(rollout.inputs(), recentered(Measures.of(own, rollout, use), query));
        uniforms = compiler.uniforms();
        finish = new TapeInterpreter(finishTape);

        float[] low = new float[model.controls().size() + (extra == null ? 0 : 1)];
        float[] span = new float[low.length];
        Arrays.fill(low, drawsDuration ? integration.minSteps() - ALMOST_HALF : 1);
        Arrays.fill(span, drawsDuration ? integration.maxSteps() - integration.minSteps() + 2 * ALMOST_HALF : 0);
        for (int i = 0; i < model.controls().size(); i++) {
            Coordinate control = model.controls().get(i);
            low[i] = -floatAtMost(-control.low());
            span[i] = floatAtMost((double) floatAtMost(control.high()) - low[i]);
        }
        program = new RolloutProgram(
                model.states().size(),
                low,
                span,
                drawsDuration ? evenSteps : integration.minSteps(),
                drawsDuration ? evenSteps : integration.maxSteps(),
                uniforms.outputs().length,
                stepTape,
                step.sweeps,
                finishTape,
                model.hasCallbacks() ? Optional.of(new JavaCallbacks(model)) : Optional.empty());
    }

    private static List<Expr> recentered(List<Expr> outputs, QueryVariables query) {
        return Recentering.apply(outputs, query.all, query.center);
    }

    /** Rounds down, so that no control that is drawn lies outside its bounds. */
    private static float floatAtMost(double value) {
        float nearest = (float) value;
        return nearest > value ? Math.nextDown(nearest) : nearest;
    }

    public Model model() {
        return model;
    }

    public RolloutProgram program() {
        return program;
    }

    /** Returns the nearest value that a control's coordinate may take, and the least for NaN. */
    public float withinBounds(int coordinate, float value) {
        float low = program.controlLow()[coordinate];
        float high = low + program.controlSpan()[coordinate];
        return value > low ? (value < high ? value : high) : low;
    }

    /** Opens an engine whose rollouts count in the model's steps. */
    public Engine open(Backend backend, Device device, int threads) {
        Engine engine = backend.open(program, device, threads);
        return repeats == 1 ? engine : new RepeatingEngine(engine, program, repeats);
    }

    /** Returns how many of the model's steps a random rollout of Kino-PAX's passes takes, at a stride of 1. */
    public int randomSteps(int stream) {
        return drawsDuration
                ? (int) Math.rint(program.randomControl(stream, program.controlSize() - 1))
                : program.randomSteps(stream);
    }

    /** Writes a control of the model into a batch, with a stride of 1. */
    public void setControl(RolloutBatch batch, int rollout, double[] control) {
        int at = rollout * program.controlSize();
        for (int i = 0; i < control.length; i++) {
            batch.controls[at + i] = withinBounds(i, (float) control[i]);
        }
        batch.controls[at + control.length] = 1;
    }

    /** Returns the value of each of the {@link #axes()} in a state. */
    public double[] alongAxes(double[] state) {
        return axisValues.evaluate(state);
    }

    /** Returns the axes of the model's decomposition. */
    public List<Axis> axes() {
        return axes;
    }

    /** Returns the axis of the workspace that one of the {@link #axes()} spans, or −1. */
    public int alongWorkspace(int axis) {
        return alongWorkspace[axis];
    }

    /** Returns a grid like another whose axes all have ends. */
    private Grid closed(Grid grid, Frame frame) {
        double[] low = grid.low().clone();
        double[] high = grid.high().clone();
        for (int axis = 0; axis < low.length; axis++) {
            int along = alongWorkspace[axis];
            if (Double.isInfinite(high[axis] - low[axis])) {
                double half = along < 0 ? 0.5 : frame.halfSize()[along];
                double middle =
                        along < 0 ? Math.max(low[axis] + half, Math.min(0, high[axis] - half)) : frame.center()[along];
                low[axis] = middle - half;
                high[axis] = middle + half;
            }
        }
        return new Grid(grid.regions(), grid.subRegions(), low, high, grid.shellRadius());
    }

    /** Returns the data of a query. */
    public Scene scene(Frame frame, Obstacles obstacles, double margin, Target target, Grid grid) {
        return scene(frame, obstacles, margin, target, grid, 1);
    }

    /** Returns the same for Kino-PAX's passes, each of whose steps stands for so many of the model's. */
    public Scene scene(Frame frame, Obstacles obstacles, double margin, Target target, Grid grid, int stride) {
        double[] exact = uniforms.evaluate(query.values(frame, margin, target, closed(grid, frame), stride));
        float[] rounded = new float[exact.length];
        for (int i = 0; i < exact.length; i++) {
            rounded[i] = (float) exact[i];
        }
        return new Scene(rounded, frame.origin(), obstacles, grid.regionCount(), grid.subRegionCount());
    }

    /** Returns the measures of a backend's state under a zero control, exactly as a backend would. */
    public float[] measure(Scene scene, float[] state) {
        return finish.run(Arrays.copyOf(state, state.length + 1 + program.controlSize()), scene.uniforms());
    }

    /** Returns the root of a tree at a backend's state, which must be finite. */
    public SearchTree.Root root(Scene scene, float[] state) {
        float[] measures = measure(scene, state);
        return new SearchTree.Root(
                state, (int) measures[RolloutProgram.REGION], (int) measures[RolloutProgram.SUB_REGION]);
    }
}
