/** The planner SPI: what it takes to add a planner that runs on every backend. */
@NullMarked
package io.github.kinopax.api.planner;

import org.jspecify.annotations.NullMarked;
