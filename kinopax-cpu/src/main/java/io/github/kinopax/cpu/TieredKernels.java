package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.RolloutProgram;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between scalar and vector code.
 *
 * <p>Vector code is a hundred times slower than scalar code until the JIT compiler has spent seconds on it. So an
 * engine starts on scalar code, and once it has worked long enough for that to pay, a background thread exercises the
 * vector code and shifts to it when it has become the faster.
 */
final class TieredKernels {
    /** The time in rollouts after which more are likely to follow. */
    private static final long PAYS_AFTER_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** A JVM without an optimising compiler never makes vector code fast. */
    private static final long GIVE_UP_NANOS = TimeUnit.SECONDS.toNanos(120);

    /** Enough calls for HotSpot to queue a method for C2. After them the thread mostly leaves the core to C2. */
    private static final int CALLS_TO_COMPILE = 12_000;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    /** How many trials in a row must bring no gain before a kernels counts as fully compiled. */
    private static final int STEADY_TRIALS = 40;

    private final RolloutProgram program;
    private final boolean adaptive;
    private final CompiledTiers compiled;
    private final ProgramKernels first;
    private volatile boolean closed;
    private @Nullable Thread warmer;

    private TieredKernels(RolloutProgram program, int width, boolean adaptive) {
        this.program = program;
        this.adaptive = adaptive;
        compiled = CompiledTiers.of(program);
        first = compiled.kernels(program, width);
    }

    static TieredKernels adaptive(RolloutProgram program) {
        return new TieredKernels(program, 1, VectorApi.isPresent());
    }

    static TieredKernels fixed(RolloutProgram program, int width) {
        return new TieredKernels(program, width, false);
    }

    ProgramKernels kernels() {
        ProgramKernels proven = compiled.proven;
        return adaptive && proven != null ? proven : first;
    }

    /** Counts time spent in rollouts. */
    void worked(long nanos) {
        if (warmer == null && compiled.proven == null && compiled.workedNanos.addAndGet(nanos) > PAYS_AFTER_NANOS) {
            startWarming();
        }
    }

    /** Waits for the shift, or for the finding that there will be none. An interrupt ends the wait and stays set. */
    void warmUp() {
        startWarming();
        awaitWarmer();
    }

    void close() {
        closed = true;
        boolean interrupted = Thread.interrupted();
        awaitWarmer();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void awaitWarmer() {
        try {
            if (warmer != null) {
                warmer.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void startWarming() {
        if (adaptive && warmer == null) {
            warmer = new Thread(this::warm, "kinopax-warm-up");
            warmer.setDaemon(true);
            warmer.start();
        }
    }

    private void warm() {
        int width = VectorApi.preferredWidth();
        if (width == 1) {
            return;
        }
        ProgramKernels vector = compiled.kernels(program, width);
        Trial slow = new Trial(first);
        Trial fast = new Trial(vector);
        long began = System.nanoTime();
        int steady = 0;
        for (long calls = 0; !closed && steady < STEADY_TRIALS && System.nanoTime() - began < GIVE_UP_NANOS; ) {
            long before = fast.best;
            fast.run();
            calls += Layout.LANES / vector.step().width();
            if (calls > CALLS_TO_COMPILE) {
                slow.run();
                if (fast.best < slow.best) {
                    compiled.proven = vector;
                    steady = fast.best < before * 0.9 ? 0 : steady + 1;
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    /** Times a kernels on made-up numbers. */
    private final class Trial {
        private final ProgramKernels tried;
        private final Layout layout = new Layout(program);
        private final float[] lanes = new float[layout.stepRows * Layout.STEP_STRIDE];
        private final float[] ends = new float[layout.endRows * Layout.END_STRIDE];
        private final float[] uniforms = new float[Math.max(3, program.uniformCount())];
        private final float[] scratch;
        private long best = Long.MAX_VALUE;

        Trial(ProgramKernels tried) {
            this.tried = tried;
            scratch = new float[tried.scratchSize()];
        }

        void run() {
            Arrays.fill(lanes, 0.5f);
            long began = System.nanoTime();
            tried.step().run(lanes, Layout.LANES, uniforms, scratch);
            tried.slabs().run(lanes, Layout.LANES, uniforms, scratch);
            tried.finish().run(ends, Layout.LANES, uniforms, scratch);
            best = Math.min(best, System.nanoTime() - began);
        }
    }
}
