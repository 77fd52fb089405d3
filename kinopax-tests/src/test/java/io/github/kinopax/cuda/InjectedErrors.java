package io.github.kinopax.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLibrary;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.core.Planner;
import io.github.kinopax.tests.devices.Puck;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;

/** Plans on the test driver again and again, each time with an error at the next of its calls. */
final class InjectedErrors {
    /** All that the test driver exports. */
    private static final int DRIVER_FUNCTIONS = 22;

    private static final Query QUERY =
            Puck.query().withProblem(Puck.query().problem().withGoal(Goal.position(List.of(1.2, 2.2), 0.6)));

    private final NativeLibrary driver = NativeLibrary.getInstance(
            Path.of(System.getenv("TEST_DRIVER_FOLDER"), "libcuda.so.1").toString());

    private InjectedErrors() {}

    public static void main(String[] unused) {
        InjectedErrors errors = new InjectedErrors();
        errors.failEachCall();
        errors.explainCommonErrors();
        errors.chooseAutomatically();
        errors.refuseAnOldDriver();
    }

    private void failEachCall() {
        PlanResult expected = plan("cpu");
        assertThat(plan("cuda").trajectory()).isPresent().isEqualTo(expected.trajectory());
        Set<String> failed = new TreeSet<>();
        int call = 0;
        for (; ; call++) {
            JCudaDriver.setExceptionsEnabled(call % 2 == 1);
            String message = messageOfFailureAt(call, CUresult.CUDA_ERROR_UNKNOWN);
            if (failedCall().isEmpty()) {
                break;
            }
            if (message.isEmpty()) {
                // Cached kernels that do not load are compiled afresh. Those have no second chance.
                emptyCache();
                message = messageOfFailureAt(call, CUresult.CUDA_ERROR_UNKNOWN);
                failAt(-1, 0);
                String name = message.replaceFirst(" .*", "");
                assertThat(name).isIn("cuCtxPushCurrent", "cuModuleLoadData", "cuModuleGetFunction", "cuCtxPopCurrent");
                plan("cuda");
                failed.add(name);
            } else {
                assertThat(message).as("call " + call).contains(failedCall() + " failed with CUDA_ERROR_UNKNOWN; ");
                failed.add(failedCall());
            }
        }
        assertThat(failed).hasSize(DRIVER_FUNCTIONS);
        failAt(-1, 0);
        assertThat(plan("cuda").trajectory()).isEqualTo(expected.trajectory());
        System.out.println("Injected an error at each of " + call + " calls to the CUDA driver");
    }

    private void explainCommonErrors() {
        assertThat(messageOfFailureAt(0, CUresult.CUDA_ERROR_NO_DEVICE))
                .contains("'cuda' is unavailable", "nvidia-smi");
        try (Planner planner = Puck.planner().backend("cuda").build()) {
            failAt(1, CUresult.CUDA_ERROR_OUT_OF_MEMORY);
            assertThatThrownBy(() -> planner.plan(QUERY)).hasMessageContainingAll("out of memory", "cuMemAlloc");
            assertThat(planner.plan(QUERY).isSolved()).isTrue();
        }
    }

    private void chooseAutomatically() {
        assertThat(plan("auto").origin().backend()).isEqualTo("cuda");
        int afterProbing = 40;
        failAt(afterProbing, CUresult.CUDA_ERROR_UNKNOWN);
        assertThat(plan("auto").origin().backend()).isEqualTo("cpu");
        assertThat(heldResources()).isZero();
    }

    private void refuseAnOldDriver() {
        driver.getFunction("testSetVersion").invokeVoid(new Object[] {10_020});
        assertThatThrownBy(() -> plan("cuda")).hasMessageContainingAll("CUDA 10.2", "update it");
        assertThat(plan("auto").origin().backend()).isEqualTo("cpu");
    }

    /** Returns nothing if a plan was found all the same. */
    private String messageOfFailureAt(int call, int status) {
        failAt(call, status);
        String message = "";
        try {
            assertThat(plan("cuda").isSolved()).isTrue();
        } catch (BackendException e) {
            message = e.getMessage();
        }
        assertThat(heldResources())
                .as("held after call " + call + ", " + failedCall())
                .isZero();
        return message;
    }

    private static PlanResult plan(String backend) {
        try (Planner planner = Puck.planner().backend(backend).build()) {
            return planner.plan(QUERY);
        }
    }

    private static void emptyCache() {
        for (File file : new File(System.getenv("KINOPAX_CACHE"), "kernels").listFiles()) {
            assertThat(file.delete()).isTrue();
        }
    }

    private void failAt(int call, int status) {
        driver.getFunction("testFailAfter").invokeVoid(new Object[] {call, status});
    }

    private String failedCall() {
        return driver.getFunction("testFailedCall").invokeString(new Object[0], false);
    }

    private int heldResources() {
        return driver.getFunction("testHeldResources").invokeInt(new Object[0]);
    }
}
