package io.github.kinopax.core.internal.backend;

/** The host's threads and their rollouts, as passes over a tree in the heap use them. */
public interface Workers {
    /** Work in parts. */
    interface Task {
        /** Does one part on the thread of one worker, numbered from 0. */
        void run(int worker, int part);
    }

    /** Returns the number of workers. */
    int count();

    /** Returns a worker's own rollouts. */
    RolloutChunk chunk(int worker);

    /** Returns how many of so many rollouts a worker should take at a time. */
    int chunkSize(int rollouts);

    /**
     * Does all parts, in any order, and throws what any of them threw.
     *
     * @param fewestToShare with fewer parts than this, sharing does not pay, and the calling thread does them alone
     */
    void run(Task task, int parts, int fewestToShare);

    /** Does the same for a task whose parts make rollouts. */
    default void rollOut(Task task, int parts, int fewestToShare) {
        run(task, parts, fewestToShare);
    }

    /** Returns how many parts of a size it takes to cover a count. */
    static int parts(int count, int size) {
        return (count + size - 1) / size;
    }
}
