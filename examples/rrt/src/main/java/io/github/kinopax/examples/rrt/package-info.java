/** A planner that knows only the planner SPI. */
@NullMarked
package io.github.kinopax.examples.rrt;

import org.jspecify.annotations.NullMarked;
