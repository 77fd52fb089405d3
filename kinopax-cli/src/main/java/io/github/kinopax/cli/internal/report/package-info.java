/** A benchmark's results, and their forms: JSON, OMPL's log and SVG plots. */
@NullMarked
package io.github.kinopax.cli.internal.report;

import org.jspecify.annotations.NullMarked;
