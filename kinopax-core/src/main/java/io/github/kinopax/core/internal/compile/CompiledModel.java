package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.backend.Obstacles;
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
        /** A search on batches: a rollout ends at its first state in the goal, and has all {@link Measures}. */
        BATCHES
    }

    private final Model model;
    private final List<Axis> axes;

    private final QueryVariables query;
    private final Graph uniforms;
    private final RolloutProgram program;
    private final TapeInterpreter finish;

    public CompiledModel(Model model, Use use) {
        this.model = model;
        axes = List.copyOf(model.additions().decomposition().axes(Variables.of(model.states())));
        query = new QueryVariables(model, axes.size());
        RolloutVariables rollout = new RolloutVariables(model, query);
        StepGraph step = new StepGraph(model, rollout, use == Use.BATCHES);
        TapeCompiler compiler = new TapeCompiler(query.all);
        Tape stepTape = compiler.compile(step.inputs, recentered(step.outputs, query));
        Tape finishTape = compiler.compile(rollout.inputs(), recentered(Measures.of(model, rollout, use), query));
        uniforms = compiler.uniforms();
        finish = new TapeInterpreter(finishTape);

        float[] low = new float[model.controls().size()];
        float[] span = new float[low.length];
        for (int i = 0; i < low.length; i++) {
            Coordinate control = model.controls().get(i);
            low[i] = -floatAtMost(-control.low());
            span[i] = floatAtMost((double) floatAtMost(control.high()) - low[i]);
        }
        program = new RolloutProgram(
                model.states().size(),
                low,
                span,
                model.integration().minSteps(),
                model.integration().maxSteps(),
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

    /** Returns the axes of the model's decomposition. */
    public List<Axis> axes() {
        return axes;
    }

    /** Returns the data of a query. */
    public Scene scene(Frame frame, Obstacles obstacles, double margin, Target target, Grid grid) {
        double[] exact = uniforms.evaluate(query.values(frame, margin, target, grid));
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
