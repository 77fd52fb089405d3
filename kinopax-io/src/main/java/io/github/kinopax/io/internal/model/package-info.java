/** Models written in YAML, and the infix expressions that they and costs are made of. */
@NullMarked
package io.github.kinopax.io.internal.model;

import org.jspecify.annotations.NullMarked;
