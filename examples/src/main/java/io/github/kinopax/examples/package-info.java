/** Short programs that use the library. The tests run each of them. */
@NullMarked
package io.github.kinopax.examples;

import org.jspecify.annotations.NullMarked;
