package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.planner.Setting;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import java.util.List;

/** The planner {@code guided} and its settings. */
public final class GuidedAlgorithm implements BuiltInAlgorithm {

    static final Setting<Double> EPSILON = Setting.real(
            "epsilon", "least chance that an iteration expands a random node, and keeps its child", 0.02, 1e-6, 1);

    @Override
    public String name() {
        return "guided";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(EPSILON, Settings.MEMORY);
    }

    @Override
    public int rank(boolean gpu) {
        return gpu ? 1 : 2;
    }

    @Override
    public Solver create(CompiledModel model, Engine engine, Settings settings) {
        return new GuidedSearch(model, engine, settings);
    }
}
