/** Helpers that the project's modules share. Not API: anything here may change. */
@NullMarked
package io.github.kinopax.api.internal;

import org.jspecify.annotations.NullMarked;
