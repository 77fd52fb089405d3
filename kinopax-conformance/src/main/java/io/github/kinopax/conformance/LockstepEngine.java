package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Makes every call on two engines, and fails at their first difference. */
record LockstepEngine(RolloutProgram program, Engine expected, Engine actual) implements Engine {

    @Override
    public void load(Scene scene) {
        expected.load(scene);
        actual.load(scene);
    }

    @Override
    public void rollOut(RolloutBatch batch) {
        RolloutBatch copy = new RolloutBatch(program, batch.size());
        copy.resize(batch.size());
        System.arraycopy(batch.starts, 0, copy.starts, 0, copy.starts.length);
        System.arraycopy(batch.controls, 0, copy.controls, 0, copy.controls.length);
        System.arraycopy(batch.steps, 0, copy.steps, 0, copy.steps.length);
        expected.rollOut(copy);
        actual.rollOut(batch);
        for (int r = 0; r < batch.size(); r++) {
            String rollout = " of rollout " + r + " of " + batch.size();
            Expect.sameRun("the start" + rollout, copy.starts, batch.starts, r, program.stateSize());
            Expect.same("the number of steps" + rollout, copy.stepsTaken[r], batch.stepsTaken[r]);
            Expect.same("the validity" + rollout, copy.valid[r], batch.valid[r]);
            Expect.sameRun("the end" + rollout, copy.ends, batch.ends, r, program.stateSize());
            Expect.same("the cost" + rollout, copy.costs[r], batch.costs[r]);
            Expect.sameRun("the measures" + rollout, copy.measures, batch.measures, r, program.measureCount());
        }
    }

    /** Neither tree is told to stop, since a pass that is left undone cannot be compared. */
    @Override
    public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
        return new LockstepTree(expected.plant(root, rules, () -> false), actual.plant(root, rules, () -> false));
    }

    @Override
    public Optional<CostTree> plantCostTree(
            List<CostTree.Node> path, CostRules rules, CostToGo heuristic, BooleanSupplier stop) {
        return actual.plantCostTree(path, rules, heuristic, () -> false)
                .map(tree -> new LockstepCostTree(
                        expected.plantCostTree(path, rules, heuristic, () -> false)
                                .orElseThrow(),
                        tree));
    }

    @Override
    public void close() {
        try (expected) {
            actual.close();
        }
    }
}
