/** A model with all its rules, symbolically and in double precision. */
@NullMarked
package io.github.kinopax.core.internal.model;

import org.jspecify.annotations.NullMarked;
