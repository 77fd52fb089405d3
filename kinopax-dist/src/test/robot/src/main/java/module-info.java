module robot {
    requires io.github.kinopax.core;
    requires io.github.kinopax.io;
}
