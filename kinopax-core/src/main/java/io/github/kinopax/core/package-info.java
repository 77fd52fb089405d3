/** The entry to the library: {@link io.github.kinopax.core.KinoPax} builds planners and plan checkers. */
@NullMarked
package io.github.kinopax.core;

import org.jspecify.annotations.NullMarked;
