/** What a plan begins with before a search takes over: a recovery from a tolerated start, or an earlier plan. */
@NullMarked
package io.github.kinopax.core.internal.replan;

import org.jspecify.annotations.NullMarked;
