/** The lengths, times and speeds of one query, as measured from what its robot is seen to do. */
@NullMarked
package io.github.kinopax.core.internal.scale;

import org.jspecify.annotations.NullMarked;
