/** Problem, model, obstacle and result files, and the viewer. */
@SuppressWarnings("module") // The module that it exports to is built after it.
module io.github.kinopax.io {
    requires transitive io.github.kinopax.api;
    requires static org.jspecify;
    requires java.desktop;
    requires java.xml;
    requires io.github.kinopax.core;
    requires com.fasterxml.jackson.core;
    requires com.ning.compress.lzf;
    requires org.snakeyaml.engine;

    exports io.github.kinopax.io;
    exports io.github.kinopax.io.view;
    exports io.github.kinopax.io.internal to
            io.github.kinopax.cli;
}
