/** The broad phase: indexes over a query's obstacles, in floats. */
@NullMarked
package io.github.kinopax.core.internal.collision;

import org.jspecify.annotations.NullMarked;
