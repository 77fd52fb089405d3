/** The CUDA backend. Put it on the class path, and pick it by the name {@code cuda}. */
@NullMarked
package io.github.kinopax.cuda;

import org.jspecify.annotations.NullMarked;
