package io.github.kinopax.cuda;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.device.internal.Failures;
import java.util.function.IntSupplier;
import jcuda.CudaException;
import jcuda.driver.CUresult;

/** Checks the driver's return codes, whether or not the application has turned on JCuda's process-wide exceptions. */
final class Calls {
    private Calls() {}

    static void check(String name, IntSupplier call) {
        String code;
        try {
            int status = call.getAsInt();
            if (status == CUresult.CUDA_SUCCESS) {
                return;
            }
            code = CUresult.stringFor(status);
        } catch (CudaException e) {
            code = String.valueOf(e.getMessage());
        }
        throw switch (code) {
            case "CUDA_ERROR_OUT_OF_MEMORY" -> Failures.outOfMemory(name, code);
            case "CUDA_ERROR_UNSUPPORTED_PTX_VERSION", "CUDA_ERROR_INVALID_IMAGE", "CUDA_ERROR_NO_BINARY_FOR_GPU" ->
                new BackendException(name + " failed with " + code
                        + "; update NVIDIA's driver, or install a CUDA toolkit that is no newer than it");
            case "CUDA_ERROR_NO_DEVICE" ->
                new BackendException(name + " found no GPU; check nvidia-smi and CUDA_VISIBLE_DEVICES");
            default -> Failures.failedCall(name, code);
        };
    }
}
