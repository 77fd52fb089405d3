/** The planners and the plan checker. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module io.github.kinopax.core {
    requires transitive io.github.kinopax.api;
    requires static org.jspecify;
    requires org.objectweb.asm;

    exports io.github.kinopax.core;
    exports io.github.kinopax.core.internal.backend to
            io.github.kinopax.conformance,
            io.github.kinopax.cpu;
    exports io.github.kinopax.core.internal.compile to
            io.github.kinopax.conformance,
            io.github.kinopax.io;
    exports io.github.kinopax.core.internal.geometry to
            io.github.kinopax.conformance,
            io.github.kinopax.io;
    exports io.github.kinopax.core.internal.graph to
            io.github.kinopax.conformance,
            io.github.kinopax.io;
    exports io.github.kinopax.core.internal.space to
            io.github.kinopax.conformance,
            io.github.kinopax.io;

    uses io.github.kinopax.api.Dynamics;
    uses io.github.kinopax.api.backend.Backend;
    uses io.github.kinopax.api.planner.Algorithm;

    provides io.github.kinopax.api.planner.Algorithm with
            io.github.kinopax.core.internal.planner.kinopax.KinoPaxAlgorithm,
            io.github.kinopax.core.internal.planner.guided.GuidedAlgorithm,
            io.github.kinopax.core.internal.planner.optimal.OptimalAlgorithm;
}
