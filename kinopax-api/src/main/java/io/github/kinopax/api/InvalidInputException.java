package io.github.kinopax.api;

/** A model, problem, setting or file that cannot be used. The message names the thing, the cause and the remedy. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The part of a problem that is at fault, so that a file's reader can point at its line. */
    public enum Subject {
        WORLD,
        START,
        GOAL,
        OTHER
    }

    private final Subject subject;

    /** Reports a fault that belongs to no one part of a problem. */
    public InvalidInputException(String message) {
        this(Subject.OTHER, message);
    }

    /** Reports a fault in one part of a problem. */
    public InvalidInputException(Subject subject, String message) {
        super(message);
        this.subject = subject;
    }

    /** Reports a fault that another exception revealed. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
        this.subject = Subject.OTHER;
    }

    /** Returns the part of the problem that is at fault. */
    public Subject subject() {
        return subject;
    }
}
