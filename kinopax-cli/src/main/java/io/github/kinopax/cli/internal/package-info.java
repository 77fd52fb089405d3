/** The commands, their options and their messages. */
@NullMarked
package io.github.kinopax.cli.internal;

import org.jspecify.annotations.NullMarked;
