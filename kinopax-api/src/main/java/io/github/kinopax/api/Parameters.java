package io.github.kinopax.api;

import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.internal.Numbers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A model's named numbers.
 *
 * @param values in the order in which they were declared
 */
public record Parameters(Map<String, Double> values) {
    /** Checks that every value is finite. */
    public Parameters {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        values.forEach((name, value) -> Numbers.finite("the parameter '" + name + "'", value));
    }

    /** Returns no parameters. */
    public static Parameters none() {
        return new Parameters(Map.of());
    }

    /** Returns these parameters and one more. */
    public Parameters and(String name, double value) {
        Map<String, Double> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new Parameters(more);
    }

    /** Returns a value, or refuses an unknown name. */
    public double get(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw unknown(name);
        }
        return value;
    }

    /** Returns a copy with some values changed, or refuses an unknown name. */
    public Parameters with(Map<String, Double> changes) {
        Map<String, Double> changed = new LinkedHashMap<>(values);
        changes.forEach((name, value) -> {
            if (changed.put(name, value) == null) {
                throw unknown(name);
            }
        });
        return new Parameters(changed);
    }

    private InvalidInputException unknown(String name) {
        return new InvalidInputException(Names.unknown("parameter", name, values.keySet()));
    }
}
