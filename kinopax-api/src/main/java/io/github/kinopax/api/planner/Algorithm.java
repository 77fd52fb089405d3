package io.github.kinopax.api.planner;

import java.util.List;

/**
 * A kind of planner. To have one found by name, give it a public constructor without arguments and list it in
 * {@code META-INF/services/io.github.kinopax.api.planner.Algorithm}.
 */
public interface Algorithm {
    /** Returns the name that users pick it by. */
    String name();

    /** Returns what it lets users set. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /**
     * Answers one query: it grows a tree and offers plans, until it is content or the search {@link Search#isOver() is
     * over}. Giving up sooner without a plan is reported as a full tree. The start is valid, and not in the goal. One
     * instance may be called from several threads at once, so keep a query's state in local variables.
     */
    void search(Search search);
}
