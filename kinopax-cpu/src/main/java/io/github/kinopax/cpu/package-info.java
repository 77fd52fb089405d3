/** The CPU backend: JVM code generated from a model, rollouts in vector lanes, and passes on all cores. */
@NullMarked
package io.github.kinopax.cpu;

import org.jspecify.annotations.NullMarked;
