/** Why a query has no plan, and what looks like a mistake in it. */
@NullMarked
package io.github.kinopax.core.internal.diagnose;

import org.jspecify.annotations.NullMarked;
