/** The kernel source and the host loop that the OpenCL and CUDA backends share. Not API. */
@NullMarked
package io.github.kinopax.device.internal;

import org.jspecify.annotations.NullMarked;
