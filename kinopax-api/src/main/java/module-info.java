/** Value types, and the interfaces that models, backends and planners implement. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module io.github.kinopax.api {
    requires static org.jspecify;

    exports io.github.kinopax.api;
    exports io.github.kinopax.api.backend;
    exports io.github.kinopax.api.planner;
    exports io.github.kinopax.api.internal to
            io.github.kinopax.cli,
            io.github.kinopax.conformance,
            io.github.kinopax.core,
            io.github.kinopax.cpu,
            io.github.kinopax.dynamics,
            io.github.kinopax.io;
}
