/** Feedback: one linearisation, one linear-quadratic regulator, and the policies that planners roll out with it. */
@NullMarked
package io.github.kinopax.core.internal.control;

import org.jspecify.annotations.NullMarked;
