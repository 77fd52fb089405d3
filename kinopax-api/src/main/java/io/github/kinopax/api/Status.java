package io.github.kinopax.api;

/** How a query ended. */
public enum Status {
    /** A plan was found and verified. */
    SOLVED,
    /** The time limit passed, or the limit on iterations was reached, before a plan was found. */
    TIMEOUT,
    /** The tree filled its memory budget, or its fixed size, before a plan was found. */
    TREE_FULL,
    /** The query was cancelled, or its thread interrupted, before a plan was found. */
    CANCELLED
}
