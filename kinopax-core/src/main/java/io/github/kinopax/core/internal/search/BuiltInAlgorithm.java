package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.core.internal.compile.CompiledModel;
import java.util.List;

/** A kind of planner. */
public interface BuiltInAlgorithm {
    /** Returns the name that users pick it by. */
    String name();

    /** Returns what it lets users set. */
    List<Setting<?>> settings();

    /** Returns how it uses a backend. */
    CompiledModel.Use use();

    /** Returns a search that serves all the queries of one planner. It refuses settings that do not fit the model. */
    Solver create(CompiledModel model, Engine engine, Settings settings);
}
