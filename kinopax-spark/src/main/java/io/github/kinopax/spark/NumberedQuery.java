package io.github.kinopax.spark;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.QueryText;
import io.github.kinopax.io.internal.JsonComposer;
import java.io.Serializable;
import java.util.Objects;

/**
 * A query with its place in a Dataset.
 *
 * @param id as text, without quotes
 * @param number its place, counted from 1
 * @param json what it asks
 * @param nameless whether it breaks before any id. It may have meant to have one, so it takes no other query's
 */
record NumberedQuery(String id, long number, String json, boolean nameless) implements Serializable {
    static NumberedQuery of(String json, long number) {
        JsonComposer composer = new JsonComposer("", 1);
        boolean broken = false;
        try {
            composer.object(json, "query");
        } catch (InvalidInputException answeredLater) {
            broken = true;
        }
        String id = composer.id().map(NumberedQuery::unquoted).orElse(Long.toString(number));
        return new NumberedQuery(id, number, json, broken && composer.id().isEmpty());
    }

    private static String unquoted(String id) {
        return Objects.requireNonNull(new JsonComposer("", 1)
                        .object("{\"id\":" + id + "}", "query")
                        .find("id"))
                .text();
    }

    /** Returns this query with its number negated for an id, since another has that number. */
    NumberedQuery yielding() {
        return new NumberedQuery(Long.toString(-number), number, json, nameless);
    }

    QueryText text() {
        return QueryText.parse(json, "query", (int) Math.min(number, Integer.MAX_VALUE));
    }
}
