/** What a server, a batch, a cluster and Python share: a pool of planners that answers queries in JSON. */
@NullMarked
package io.github.kinopax.service;

import org.jspecify.annotations.NullMarked;
