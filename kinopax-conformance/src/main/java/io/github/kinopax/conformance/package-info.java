/** Checks that anybody can run on a backend or a model of their own. They need no test framework. */
@NullMarked
package io.github.kinopax.conformance;

import org.jspecify.annotations.NullMarked;
