/** Linearisation, and linear-quadratic regulators. Nothing here knows of robots. */
@NullMarked
package io.github.kinopax.core.internal.control;

import org.jspecify.annotations.NullMarked;
