/** Ready-made models: the three of the Kino-PAX paper and the thirteen of Dynobench. Defaults are in SI units. */
@NullMarked
package io.github.kinopax.dynamics;

import org.jspecify.annotations.NullMarked;
