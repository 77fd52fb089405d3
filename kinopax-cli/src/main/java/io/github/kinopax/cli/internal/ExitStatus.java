package io.github.kinopax.cli.internal;

/** What the command tells the script that ran it. */
final class ExitStatus {
    /** Solved, valid, or done. */
    static final int OK = 0;
    /** No plan was found, or the plan is invalid. */
    static final int NO_PLAN = 1;
    /** Bad input or usage. */
    static final int BAD_INPUT = 2;
    /** A backend is unavailable, or planning failed for a cause other than the input. */
    static final int FAILED = 3;

    private ExitStatus() {}
}
