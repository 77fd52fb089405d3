/** The interactive page that shows a problem, its plan and the tree that found it. */
@NullMarked
package io.github.kinopax.io.view;

import org.jspecify.annotations.NullMarked;
