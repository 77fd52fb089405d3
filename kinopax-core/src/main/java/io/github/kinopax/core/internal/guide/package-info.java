/** The length of the way to the goal through the workspace, as a heuristic. */
@NullMarked
package io.github.kinopax.core.internal.guide;

import org.jspecify.annotations.NullMarked;
