package io.github.kinopax.bench;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.core.internal.Placement;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;

/** A warm engine with a problem loaded, for the benchmarks that go beneath the planner. */
final class Rig implements AutoCloseable {
    static final int BRANCHING = 8;

    private static final SearchTree.Rules RULES = new SearchTree.Rules(1, 0.01f, 0.01f);

    /** A tree whose wave of new nodes has died down stops here. */
    private static final int MAX_ITERATIONS = 200;

    final RolloutProgram program;
    final Engine engine;
    final SearchTree.Root root;
    SearchTree tree;
    int iteration;

    Rig(Workload workload, Placement placement, int threads) {
        Model model = Model.of(workload.dynamics());
        Problem problem = workload.problem();
        CompiledModel compiled = new CompiledModel(model, CompiledModel.Use.TREE);
        Frame frame = Frame.of(model.space(), problem.world());
        Scene scene = compiled.scene(
                frame,
                WorldIndex.of(problem.world(), () -> {}),
                problem.margin(),
                Goals.target(model, problem.goal()),
                Grid.of(compiled.axes()));
        program = compiled.program();
        root = compiled.root(scene, frame.toBackend(model.start(problem)));
        engine = placement.backend().open(program, placement.device(), threads);
        engine.warmUp();
        engine.load(scene);
        tree = engine.plant(root, RULES, () -> false);
    }

    /** Grows a new tree, on the model's own grid, until it has this many nodes. */
    void grow(int nodes) {
        tree = engine.plant(root, RULES, () -> false);
        for (iteration = 1; tree.size() < nodes && iteration < MAX_ITERATIONS; iteration++) {
            tree.propagate(iteration, BRANCHING);
            tree.updateEstimates();
            tree.updateNodeSets(iteration);
        }
    }

    @Override
    public void close() {
        engine.close();
    }
}
