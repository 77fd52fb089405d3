package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.backend.TapeInterpreter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** {@link RolloutProgram}'s contract, read plainly: one rollout at a time, one instruction at a time, no index. */
final class ReferenceEngine implements Engine {
    /** How a rollout ended. */
    record End(float[] state, float cost, int stepsTaken, boolean valid, float[] measures) {}

    private final RolloutProgram program;
    private final TapeInterpreter step;
    private final TapeInterpreter finish;
    private @Nullable Scene scene;

    ReferenceEngine(RolloutProgram program) {
        this.program = program;
        step = new TapeInterpreter(program.step());
        finish = new TapeInterpreter(program.finish());
    }

    @Override
    public void load(Scene next) {
        scene = next;
    }

    private Scene scene() {
        return Objects.requireNonNull(scene, "no scene is loaded");
    }

    End rollOut(float[] start, float[] control, int steps) {
        int size = program.stateSize();
        float[] inputs = Arrays.copyOf(start, size + 1 + control.length);
        System.arraycopy(control, 0, inputs, size + 1, control.length);
        int taken = 0;
        boolean valid = true;
        boolean arrived = false;
        while (taken < steps && valid && !arrived) {
            float[] outputs = step.run(inputs, scene().uniforms());
            System.arraycopy(outputs, 0, inputs, 0, size + 1);
            taken++;
            valid = outputs[size + 1] != RolloutProgram.INVALID && !collides(outputs);
            arrived = outputs[size + 1] == RolloutProgram.ARRIVED;
        }
        return new End(Arrays.copyOf(inputs, size), inputs[size], taken, valid, finish.run(inputs, scene().uniforms()));
    }

    private boolean collides(float[] outputs) {
        int at = program.stateSize() + 2;
        for (Sweep sweep : program.sweeps()) {
            if (ReferenceContact.touches(
                    scene().obstacles(), sweep, Arrays.copyOfRange(outputs, at, at + sweep.size()))) {
                return true;
            }
            at += sweep.size();
        }
        return false;
    }

    @Override
    public void rollOut(RolloutBatch batch) {
        int states = program.stateSize();
        int controls = program.controlSize();
        for (int r = 0; r < batch.size(); r++) {
            End end = rollOut(
                    Arrays.copyOfRange(batch.starts, r * states, (r + 1) * states),
                    Arrays.copyOfRange(batch.controls, r * controls, (r + 1) * controls),
                    batch.steps[r]);
            System.arraycopy(end.state, 0, batch.ends, r * states, states);
            System.arraycopy(end.measures, 0, batch.measures, r * end.measures.length, end.measures.length);
            batch.costs[r] = end.cost;
            batch.stepsTaken[r] = end.stepsTaken;
            batch.valid[r] = end.valid;
        }
    }

    @Override
    public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
        return new ReferenceTree(this, program, scene(), root, rules);
    }

    @Override
    public Optional<CostTree> plantCostTree(
            List<CostTree.Node> path, CostRules rules, CostToGo heuristic, BooleanSupplier stop) {
        return Optional.of(new ReferenceCostTree(this, program, scene().subRegions(), path, rules, heuristic));
    }

    @Override
    public void close() {}
}
