/** What all file formats share: bytes, text, YAML and tables. Nothing here is a promise. */
@NullMarked
package io.github.kinopax.io.internal;

import org.jspecify.annotations.NullMarked;
