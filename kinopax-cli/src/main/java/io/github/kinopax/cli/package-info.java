/** The {@code kinopax} command, and the Guice module that wires it. */
@NullMarked
package io.github.kinopax.cli;

import org.jspecify.annotations.NullMarked;
