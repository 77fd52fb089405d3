/** The guided planner: a best-first search on small batches of rollouts, which widens when it stalls. */
@NullMarked
package io.github.kinopax.core.internal.guided;

import org.jspecify.annotations.NullMarked;
