/** The files of {@code kinopax batch}. Their length costs disk and time, never memory. */
@NullMarked
package io.github.kinopax.cli.internal.batch;

import org.jspecify.annotations.NullMarked;
