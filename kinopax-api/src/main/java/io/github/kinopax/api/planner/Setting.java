package io.github.kinopax.api.planner;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.internal.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A value that a user may set by name. */
public final class Setting<T> {
    private final String name;
    private final String description;
    private final String defaultText;
    private final String expected;
    private final Function<String, T> parser;

    /**
     * Declares a setting of any type. The factory methods cover the usual ones.
     *
     * @param defaultText the default as a user would write it; empty where the model decides
     * @param expected what a message tells the user to give, such as {@code a number from 0 to 1}
     * @param parser throws {@link IllegalArgumentException} for text that is not what is expected
     */
    public Setting(String name, String description, String defaultText, String expected, Function<String, T> parser) {
        this.name = name;
        this.description = description;
        this.defaultText = defaultText;
        this.expected = expected;
        this.parser = parser;
    }

    /** Declares a whole number within bounds. */
    public static Setting<Integer> integer(String name, String description, int initial, int least, int most) {
        String expected = "a whole number from " + least + " to " + most;
        return new Setting<>(name, description, Integer.toString(initial), expected, text -> whole(text, least, most));
    }

    /** Declares a number within bounds. */
    public static Setting<Double> real(String name, String description, double initial, double least, double most) {
        String expected = "a number from " + Numbers.show(least) + " to " + Numbers.show(most);
        return new Setting<>(name, description, Numbers.show(initial), expected, text -> number(text, least, most));
    }

    /** Declares a choice among words in lower case, the first of which is the default. */
    public static Setting<String> choice(String name, String description, String... words) {
        return new Setting<>(name, description, words[0], String.join(" or ", words), text -> word(text, words));
    }

    /** Declares what is true or false. */
    public static Setting<Boolean> flag(String name, String description, boolean initial) {
        return new Setting<>(
                name,
                description,
                Boolean.toString(initial),
                "true or false",
                text -> word(text, "true", "false").equals("true"));
    }

    private static double number(String text, double least, double most) {
        double value = new BigDecimal(text.strip()).doubleValue();
        require(value >= least && value <= most);
        return value;
    }

    private static int whole(String text, int least, int most) {
        double value = number(text, least, most);
        require(value == Math.rint(value));
        return (int) value;
    }

    private static String word(String text, String... words) {
        String word = text.toLowerCase(Locale.ROOT);
        require(List.of(words).contains(word));
        return word;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }

    /** Returns the name that users set it by. */
    public String name() {
        return name;
    }

    /** Returns what it means, for help texts. */
    public String description() {
        return description;
    }

    /** Returns the default as text. */
    public String defaultText() {
        return defaultText;
    }

    /** Returns the value of a text, or refuses it with an {@link InvalidInputException}. */
    public T parse(String text) {
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException("the setting " + name + " is '" + text + "'; give " + expected, e);
        }
    }
}
