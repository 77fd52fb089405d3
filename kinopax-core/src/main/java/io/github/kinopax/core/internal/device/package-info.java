/** The kernels and the host loop that the OpenCL and CUDA backends share. */
@NullMarked
package io.github.kinopax.core.internal.device;

import org.jspecify.annotations.NullMarked;
