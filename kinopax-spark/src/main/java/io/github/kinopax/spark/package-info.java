/** Plans a Dataset of queries on Apache Spark. */
@NullMarked
package io.github.kinopax.spark;

import org.jspecify.annotations.NullMarked;
