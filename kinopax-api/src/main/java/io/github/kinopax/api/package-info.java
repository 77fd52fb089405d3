/** Models, problems and results: the value types, and the dynamics, validity and decomposition SPIs. */
@NullMarked
package io.github.kinopax.api;

import org.jspecify.annotations.NullMarked;
