package io.github.kinopax.cuda;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.device.internal.Failures;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import jcuda.CudaException;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;

/** NVIDIA's compiler as a library. */
final class Nvrtc implements Compiler {
    private final String version;

    private Nvrtc(String version) {
        this.version = version;
    }

    static Optional<Compiler> find() {
        if (!SystemLibraries.mayHaveNvrtc()) {
            return Optional.empty();
        }
        try {
            SystemLibraries.unpack("JNvrtc");
            int[] major = new int[1];
            int[] minor = new int[1];
            check("nvrtcVersion", () -> JNvrtc.nvrtcVersion(major, minor));
            return Optional.of(new Nvrtc("NVRTC " + major[0] + "." + minor[0]));
        } catch (LinkageError | BackendException e) {
            return Optional.empty();
        }
    }

    @Override
    public String name() {
        return version;
    }

    @Override
    public String version() {
        return version;
    }

    @Override
    public Set<Integer> architectures() {
        int[] count = new int[1];
        check("nvrtcGetNumSupportedArchs", () -> JNvrtc.nvrtcGetNumSupportedArchs(count));
        int[] known = new int[count[0]];
        check("nvrtcGetSupportedArchs", () -> JNvrtc.nvrtcGetSupportedArchs(known));
        return Arrays.stream(known).boxed().collect(Collectors.toSet());
    }

    @Override
    public byte[] compile(String source, int architecture, boolean portable) {
        List<String> options = new ArrayList<>(OPTIONS);
        options.add("--gpu-architecture=" + (portable ? "compute_" : "sm_") + architecture);
        nvrtcProgram program = new nvrtcProgram();
        check("nvrtcCreateProgram", () -> JNvrtc.nvrtcCreateProgram(program, source, "kinopax.cu", 0, null, null));
        try {
            if (!succeeds(() -> JNvrtc.nvrtcCompileProgram(program, options.size(), options.toArray(String[]::new)))) {
                String[] log = {""};
                check("nvrtcGetProgramLog", () -> JNvrtc.nvrtcGetProgramLog(program, log));
                throw Failures.failedBuild(name(), log[0]);
            }
            return portable ? ptxOf(program) : cubinOf(program);
        } finally {
            succeeds(() -> JNvrtc.nvrtcDestroyProgram(program));
        }
    }

    private static byte[] ptxOf(nvrtcProgram program) {
        String[] ptx = {""};
        check("nvrtcGetPTX", () -> JNvrtc.nvrtcGetPTX(program, ptx));
        return ptx[0].getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] cubinOf(nvrtcProgram program) {
        long[] size = new long[1];
        check("nvrtcGetCUBINSize", () -> JNvrtc.nvrtcGetCUBINSize(program, size));
        byte[] cubin = new byte[(int) size[0]];
        check("nvrtcGetCUBIN", () -> JNvrtc.nvrtcGetCUBIN(program, cubin));
        return cubin;
    }

    private static void check(String name, IntSupplier call) {
        if (!succeeds(call)) {
            throw new BackendException(name + " failed; reinstall the CUDA toolkit, or pick the backend cpu");
        }
    }

    private static boolean succeeds(IntSupplier call) {
        try {
            return call.getAsInt() == nvrtcResult.NVRTC_SUCCESS;
        } catch (CudaException e) {
            return false;
        }
    }
}
