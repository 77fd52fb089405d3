package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.api.planner.Search;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Model;
import java.util.Map;

/** A planner of the core. It works on the backend directly, and keeps its memory from query to query. */
public interface BuiltInAlgorithm extends Algorithm {
    /** Returns a solver that serves all the queries of one planner. It refuses settings that do not fit the model. */
    Solver create(CompiledModel model, Engine engine, Settings settings);

    default CompiledModel.Use use() {
        return CompiledModel.Use.BATCHES;
    }

    /** Returns whether a GPU makes it faster, so that the automatic choice of a backend looks for one. */
    default boolean gainsFromGpu() {
        return false;
    }

    /** Returns whether all its work on a backend is batches of a few rollouts. */
    default boolean makesSmallBatches() {
        return use() == CompiledModel.Use.BATCHES;
    }

    /** Returns how well it suits a GPU or a CPU. The automatic choice takes the highest rank, and never one of 0. */
    default int rank(boolean gpu) {
        return 0;
    }

    /** Returns its named sets of settings. */
    default Map<String, Map<String, String>> presets(Model model) {
        return Map.of();
    }

    /** Returns the settings that it starts from when the automatic choice takes it. */
    default Map<String, String> suitedSettings(Model model, Device device) {
        return Map.of();
    }

    /** Runs it for another planner that delegates to it, with its default settings. */
    @Override
    default void search(Search search) {
        if (!(search instanceof BatchSearch batches) || use() != CompiledModel.Use.BATCHES) {
            throw new IllegalArgumentException("another planner cannot hand this search to '" + name() + "'");
        }
        batches.delegate(this);
    }
}
