/** Kino-PAX: the loop of the paper's Algorithm 1, over the three passes of a backend. */
@NullMarked
package io.github.kinopax.core.internal.planner.kinopax;

import org.jspecify.annotations.NullMarked;
