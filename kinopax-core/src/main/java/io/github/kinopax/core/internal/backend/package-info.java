/** All that a backend may use of the core: building tapes, writing them as JVM code, and testing many lanes at once. */
@NullMarked
package io.github.kinopax.core.internal.backend;

import org.jspecify.annotations.NullMarked;
