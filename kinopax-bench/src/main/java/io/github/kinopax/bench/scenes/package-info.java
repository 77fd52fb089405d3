/** Seeded scenes of our own, and a comparison of planners on them. */
@NullMarked
package io.github.kinopax.bench.scenes;

import org.jspecify.annotations.NullMarked;
