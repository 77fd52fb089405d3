/** The OpenCL backend. Put it on the class path, and pick it by the name {@code opencl}. */
@NullMarked
package io.github.kinopax.opencl;

import org.jspecify.annotations.NullMarked;
