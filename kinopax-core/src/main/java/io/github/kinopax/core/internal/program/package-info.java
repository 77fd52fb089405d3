/** The compiler from a model to what backends run, and from a query to the data that they read. */
@NullMarked
package io.github.kinopax.core.internal.program;

import org.jspecify.annotations.NullMarked;
