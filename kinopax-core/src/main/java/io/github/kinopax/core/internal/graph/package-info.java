/** Expression graphs: merging, evaluation in double precision, and lowering to float tapes. */
@NullMarked
package io.github.kinopax.core.internal.graph;

import org.jspecify.annotations.NullMarked;
