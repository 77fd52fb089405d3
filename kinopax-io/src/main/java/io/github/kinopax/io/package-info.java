/** Problem, model, obstacle and result files. Their formats are described in docs/files.md. */
@NullMarked
package io.github.kinopax.io;

import org.jspecify.annotations.NullMarked;
