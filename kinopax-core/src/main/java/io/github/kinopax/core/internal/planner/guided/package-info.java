/** The guided planner: a best-first search on small batches of rollouts, which explores when it stalls. */
@NullMarked
package io.github.kinopax.core.internal.planner.guided;

import org.jspecify.annotations.NullMarked;
