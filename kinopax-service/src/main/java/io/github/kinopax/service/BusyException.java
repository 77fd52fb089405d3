package io.github.kinopax.service;

/** Says that a {@link PlannerPool} has no planner for a query now. The same query may succeed later. */
public final class BusyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BusyException(String message) {
        super(message);
    }
}
