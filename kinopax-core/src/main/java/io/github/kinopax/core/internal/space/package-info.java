/** Distances in a state space, and to a goal. */
@NullMarked
package io.github.kinopax.core.internal.space;

import org.jspecify.annotations.NullMarked;
