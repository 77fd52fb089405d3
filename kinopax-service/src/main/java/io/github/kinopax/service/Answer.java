package io.github.kinopax.service;

import io.github.kinopax.api.PlanResult;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What became of a query: a result, solved or not, or else an error in the query. */
public final class Answer {
    private final @Nullable PlanResult result;
    private final @Nullable String error;
    private final Supplier<String> json;

    Answer(@Nullable PlanResult result, @Nullable String error, Supplier<String> json) {
        this.result = result;
        this.error = error;
        this.json = json;
    }

    /** Returns the result, unless the query was refused. */
    public Optional<PlanResult> result() {
        return Optional.ofNullable(result);
    }

    /** Returns why the query was refused, if it was: one line, with the place and the cause. */
    public Optional<String> error() {
        return Optional.ofNullable(error);
    }

    /** Writes one line of ASCII, without its end: the query's {@code id}, and a result file's keys or {@code error}. */
    public String json() {
        return json.get();
    }
}
