/** JMH benchmarks whose parameters span every available backend and every model. */
@NullMarked
package io.github.kinopax.bench;

import org.jspecify.annotations.NullMarked;
