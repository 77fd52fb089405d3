package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.planner.Setting;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.planner.guided.GuidedAlgorithm;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import java.util.ArrayList;
import java.util.List;

/** The planner {@code optimal} and its settings. It has those of {@code guided} too, which finds its first plan. */
public final class OptimalAlgorithm implements BuiltInAlgorithm {

    static final Setting<Integer> BRANCHING =
            Setting.integer("branching", "rollouts of a node each time that it is expanded (lambda)", 8, 1, 256);
    static final Setting<Integer> PATIENCE = Setting.integer(
            "patience",
            "iterations without a better plan after which the first grid is refined and iterations widen",
            150,
            1,
            1 << 30);

    @Override
    public String name() {
        return "optimal";
    }

    @Override
    public List<Setting<?>> settings() {
        List<Setting<?>> settings = new ArrayList<>(List.of(BRANCHING, PATIENCE));
        settings.addAll(new GuidedAlgorithm().settings());
        return settings;
    }

    @Override
    public boolean makesSmallBatches() {
        return false;
    }

    @Override
    public Solver create(CompiledModel model, Engine engine, Settings settings) {
        return new OptimalSearch(model, engine, settings);
    }
}
