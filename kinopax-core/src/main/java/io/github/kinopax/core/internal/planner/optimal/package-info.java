/** The near-optimal planner, Kino-PAX+: it goes on from a first plan, and keeps the cheapest way into each cell. */
@NullMarked
package io.github.kinopax.core.internal.planner.optimal;

import org.jspecify.annotations.NullMarked;
