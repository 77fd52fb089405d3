/** Tables of numbers as people and spreadsheets save them. */
@NullMarked
package io.github.kinopax.io.internal.table;

import org.jspecify.annotations.NullMarked;
