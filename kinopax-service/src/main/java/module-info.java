/** A pool of planners that answers queries in JSON. */
module io.github.kinopax.service {
    requires transitive io.github.kinopax.core;
    requires transitive io.github.kinopax.io;
    requires static org.jspecify;

    exports io.github.kinopax.service;
}
