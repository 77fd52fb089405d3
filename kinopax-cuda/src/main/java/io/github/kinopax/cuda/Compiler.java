package io.github.kinopax.cuda;

import io.github.kinopax.api.backend.BackendException;
import java.util.List;
import java.util.Set;

/** Turns CUDA source into an image that the driver loads. */
interface Compiler {
    /** No contraction. Division and square root are correctly rounded, and denormals kept, by default. */
    List<String> OPTIONS = List.of("--fmad=false", "--std=c++17");

    /** Returns NVRTC if it loads, and otherwise nvcc. */
    static Compiler find() {
        return Nvrtc.find()
                .or(Nvcc::find)
                .orElseThrow(() -> new BackendException("neither NVRTC 12 nor nvcc was found; install the CUDA toolkit,"
                        + " and put its libraries on the library path or its nvcc on PATH"));
    }

    /** Returns what a message calls it. */
    String name();

    /** Returns all that tells it from another compiler. */
    String version();

    /** Returns the architectures that it knows, as 89 for sm_89. */
    Set<Integer> architectures();

    /**
     * Compiles for an architecture that it knows.
     *
     * @param portable whether to make PTX, which the driver translates for any later GPU, or else machine code
     */
    byte[] compile(String source, int architecture, boolean portable);

    /** Returns machine code, which an older driver than the compiler's also loads, or PTX for a GPU newer than it. */
    default byte[] compileFor(String source, int architecture) {
        int known = architectures().stream()
                .filter(candidate -> candidate <= architecture)
                .max(Integer::compare)
                .orElseThrow(() -> new BackendException(name() + " no longer compiles for this GPU (sm_" + architecture
                        + "); install an older CUDA toolkit, or pick the backend opencl"));
        return compile(source, known, known != architecture);
    }
}
