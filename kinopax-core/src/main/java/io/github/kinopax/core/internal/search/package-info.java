/** What all planners share: their settings, the state of a query, and the way a candidate becomes a plan. */
@NullMarked
package io.github.kinopax.core.internal.search;

import org.jspecify.annotations.NullMarked;
