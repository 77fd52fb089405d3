package io.github.kinopax.api;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What it takes to run a query again.
 *
 * @param model the model's name
 * @param planner the planner that ran, never {@code auto}
 * @param backend the backend that ran, never {@code auto}
 * @param seed of the random streams
 * @param settings those that differ from the defaults, a preset's included, by name
 */
public record Origin(String model, String planner, String backend, long seed, Map<String, String> settings) {
    /** Copies the settings. */
    public Origin {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }
}
