package io.github.kinopax.api.backend;

/** A backend that is unavailable or has failed. The message gives the reason and the remedy. */
public final class BackendException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Reports a failure. */
    public BackendException(String message) {
        super(message);
    }

    /** Reports a failure that another exception or error revealed. */
    public BackendException(String message, Throwable cause) {
        super(message, cause);
    }
}
