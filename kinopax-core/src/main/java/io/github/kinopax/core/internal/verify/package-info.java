/** Verification of plans in double precision, along the curve between their states. */
@NullMarked
package io.github.kinopax.core.internal.verify;

import org.jspecify.annotations.NullMarked;
