/** The backend SPI. Its contracts are exact, so that one seed gives one tree, bit for bit, on every backend. */
@NullMarked
package io.github.kinopax.api.backend;

import org.jspecify.annotations.NullMarked;
