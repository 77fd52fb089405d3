package io.github.kinopax.cli.internal.serve;

/** Ends a request with a status, and a line that says why. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;
    final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }
}
