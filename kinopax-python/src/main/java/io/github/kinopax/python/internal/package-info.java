/** What the Python package calls. Its tests are the package's, in {@code python/tests}. */
@NullMarked
package io.github.kinopax.python.internal;

import org.jspecify.annotations.NullMarked;
