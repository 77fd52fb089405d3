/** Shapes and their poses, the distance between two of them, swept bodies, and the indexed world. */
@NullMarked
package io.github.kinopax.core.internal.geometry;

import org.jspecify.annotations.NullMarked;
