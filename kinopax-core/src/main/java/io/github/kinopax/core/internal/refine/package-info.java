/** One trajectory optimiser for every model: multiple shooting, solved as a chain of least squares. */
@NullMarked
package io.github.kinopax.core.internal.refine;

import org.jspecify.annotations.NullMarked;
