/** A model with all its rules, compiled for backends and in double precision. */
@NullMarked
package io.github.kinopax.core.internal.compile;

import org.jspecify.annotations.NullMarked;
