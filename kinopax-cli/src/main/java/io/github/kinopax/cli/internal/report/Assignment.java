package io.github.kinopax.cli.internal.report;

import io.github.kinopax.api.InvalidInputException;

/**
 * An option's {@code NAME=VALUE}.
 *
 * @param name before the first equals sign
 * @param value after it
 */
public record Assignment(String name, String value) {
    /** Splits an option's argument, or refuses it with the form that it should have. */
    public static Assignment parse(String option, String text, String form) {
        int equals = text.indexOf('=');
        if (equals < 1 || text.substring(equals + 1).isBlank()) {
            throw new InvalidInputException(option + " " + text + ": a name or a value is missing; write " + form);
        }
        return new Assignment(
                text.substring(0, equals).strip(), text.substring(equals + 1).strip());
    }

    @Override
    public String toString() {
        return name + "=" + value;
    }
}
