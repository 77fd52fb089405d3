/** The core's implementation. Not API: anything here or below may change. */
@NullMarked
package io.github.kinopax.core.internal;

import org.jspecify.annotations.NullMarked;
