package io.github.kinopax.io;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A result file's plan, and what the file says about it. {@link ResultFile#readStored} reads one. */
public final class StoredResult {
    private final @Nullable TimedPlan plan;
    private final String reason;
    private final List<String> warnings;

    StoredResult(@Nullable TimedPlan plan, String reason, List<String> warnings) {
        this.plan = plan;
        this.reason = reason;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the plan, or nothing if the file says there is none. */
    public Optional<TimedPlan> plan() {
        return Optional.ofNullable(plan);
    }

    /** Returns why there is no plan, if the file says. */
    public Optional<String> reason() {
        return reason.isEmpty() ? Optional.empty() : Optional.of(reason);
    }

    /** Returns the result's warnings, a sentence to each. */
    public List<String> warnings() {
        return warnings;
    }
}
