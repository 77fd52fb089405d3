package io.github.kinopax.cpu;

import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.core.internal.backend.Workers;
import org.jspecify.annotations.Nullable;

/** What an engine's batches and its tree share: the code, the threads, their lanes, and the query's data. */
final class EngineContext implements Workers {
    /** A chunk of callbacks stays small, since nothing can stop it and each call may be slow. */
    private static final int CALLBACK_CHUNK = 32;

    /** Fewer rollouts than this are done sooner than they are handed to another thread. */
    private static final int SMALLEST_CHUNK = 128;

    final RolloutProgram program;
    final TieredKernels tiers;
    final WorkerPool pool;
    private final @Nullable LaneRunner[] runners;
    private @Nullable Scene scene;

    EngineContext(RolloutProgram program, TieredKernels tiers, int threads) {
        this.program = program;
        this.tiers = tiers;
        pool = new WorkerPool(threads);
        runners = new LaneRunner[threads];
    }

    void load(Scene loaded) {
        scene = loaded;
    }

    Scene scene() {
        if (scene == null) {
            throw new IllegalStateException("no scene is loaded");
        }
        return scene;
    }

    /** Returns a worker's lanes. Its own thread allocates them, which keeps them off the others' cache lines. */
    @Override
    public LaneRunner chunk(int worker) {
        LaneRunner runner = runners[worker];
        if (runner == null) {
            runner = new LaneRunner(this);
            runners[worker] = runner;
        }
        return runner;
    }

    /** Returns how many of so many rollouts a thread should take at a time, for all threads to finish together. */
    @Override
    public int chunkSize(int rollouts) {
        if (program.callbacks().isPresent()) {
            return CALLBACK_CHUNK;
        }
        int rounds = Workers.parts(rollouts, pool.size() * Layout.CHUNK);
        int even = Workers.parts(rollouts, Math.max(1, pool.size() * rounds));
        return Math.max(even, SMALLEST_CHUNK);
    }

    @Override
    public int count() {
        return pool.size();
    }

    @Override
    public void run(Task task, int parts, int fewestToShare) {
        pool.run(task, parts, fewestToShare);
    }

    @Override
    public void rollOut(Workers.Task task, int parts, int fewestToShare) {
        long began = System.nanoTime();
        pool.run(task, parts, fewestToShare);
        tiers.worked(System.nanoTime() - began);
    }
}
