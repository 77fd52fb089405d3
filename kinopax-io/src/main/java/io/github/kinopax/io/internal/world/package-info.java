/** The workspace and its obstacles: from a problem file, tables of boxes, and point clouds. */
@NullMarked
package io.github.kinopax.io.internal.world;

import org.jspecify.annotations.NullMarked;
