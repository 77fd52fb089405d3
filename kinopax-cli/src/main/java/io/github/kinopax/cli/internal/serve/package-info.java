/** The HTTP server of {@code kinopax serve}. */
@NullMarked
package io.github.kinopax.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
