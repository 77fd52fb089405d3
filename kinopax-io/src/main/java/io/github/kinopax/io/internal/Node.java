package io.github.kinopax.io.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.internal.Names;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One value of a YAML or JSON document, which knows where it stands.
 *
 * @param file the document's file
 * @param line counted from 1
 * @param column counted from 1
 * @param key the nearest key above it, for messages
 * @param shape what kind of value it is
 * @param content a scalar's text
 * @param children a list's items, or a map's keys and values in turn
 */
public record Node(InputFile file, int line, int column, String key, Shape shape, String content, List<Node> children) {
    /** What kind of value a node is. */
    public enum Shape {
        NOTHING,
        SCALAR,
        LIST,
        MAP
    }

    /** Returns {@code file:line}. */
    public String place() {
        return file.path() + ":" + line;
    }

    /** Returns an error at this value's line and column. */
    public InvalidInputException error(String message) {
        return Messages.at(place() + ":" + column, message);
    }

    /** Builds something from values that are already read, and puts this value's place in front of any refusal. */
    public <T> T locating(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (InvalidInputException e) {
            throw Messages.at(place() + ":" + column, String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns the error for a value of the wrong kind. */
    public InvalidInputException expected(String what) {
        String found = switch (shape) {
            case NOTHING -> "nothing";
            case SCALAR -> Messages.quote(content);
            case LIST -> "a list of " + children.size();
            case MAP -> "keys and values";
        };
        return error((key.isEmpty() ? "the file" : Messages.quote(key)) + " has " + found + "; give " + what);
    }

    /** Returns a scalar's text, without the spaces around it. */
    public String text() {
        if (shape != Shape.SCALAR) {
            throw expected("text");
        }
        return content.strip();
    }

    /** Returns a finite number. */
    public double number() {
        String text = content.strip();
        if (!Decimals.isDecimal(text)) {
            throw expected(
                    Decimals.isNonFinite(text)
                            ? "a finite number"
                            : text.contains(",") || text.contains(";")
                                    ? "a number with a decimal point and no thousands mark, and commas between numbers"
                                    : "a number");
        }
        double value = Decimals.parse(text);
        if (!Double.isFinite(value)) {
            throw expected("a finite number");
        }
        return value;
    }

    /** Returns a number, which may be infinite if it is spelled so. */
    public double numberOrInfinity() {
        String text = content.strip();
        if (Decimals.isInfinite(text)) {
            return Decimals.isNegative(text) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return number();
    }

    /** Returns a finite number above 0. */
    public double positive() {
        if (number() <= 0) {
            throw expected("a number above 0");
        }
        return number();
    }

    /** Returns a finite number of 0 or more. */
    public double notNegative() {
        if (number() < 0) {
            throw expected("0 or more");
        }
        return number();
    }

    /** Returns a whole number. */
    public int integer() {
        double value = number();
        if (value != (int) value) {
            throw expected(value == Math.rint(value) ? "a smaller number" : "a whole number");
        }
        return (int) value;
    }

    /** Returns a whole number of up to 64 bits, exactly. */
    public long whole() {
        try {
            return new BigDecimal(content.strip()).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw expected("a whole number of at most 64 bits");
        }
    }

    /** Returns a truth value, which YAML 1.1 also spells as yes or no. */
    public boolean truth() {
        return switch (content.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw expected("true or false");
        };
    }

    /** Returns a list's items. An empty value is an empty list. */
    public List<Node> items() {
        if (shape != Shape.LIST && shape != Shape.NOTHING) {
            throw expected("a list");
        }
        return children;
    }

    /** Returns a list of finite numbers. */
    public List<Double> numbers() {
        if (shape != Shape.LIST) {
            throw expected("a list of numbers, such as [1, 2.5]");
        }
        List<Double> numbers = new ArrayList<>(children.size());
        for (Node item : children) {
            numbers.add(item.number());
        }
        return numbers;
    }

    /** Returns one finite number for each of the names. */
    public List<Double> numbers(List<String> names) {
        List<Double> numbers = numbers();
        if (numbers.size() != names.size()) {
            throw error(Messages.quote(key) + " has " + numbers.size() + " numbers; give " + names.size() + ": "
                    + String.join(", ", names));
        }
        return numbers;
    }

    /** Returns a map's entries in order. An empty value has none. */
    public List<Entry> entries() {
        if (shape != Shape.MAP && shape != Shape.NOTHING) {
            throw expected("keys and values, each as 'key: value'");
        }
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < children.size(); i += 2) {
            entries.add(new Entry(children.get(i), children.get(i + 1)));
        }
        return entries;
    }

    /** Returns the value of a key in any letter case, if this is a map that has it. */
    public @Nullable Node find(String name) {
        for (int i = 0; shape == Shape.MAP && i < children.size(); i += 2) {
            if (children.get(i).text().equalsIgnoreCase(name)) {
                return children.get(i + 1);
            }
        }
        return null;
    }

    /** Returns a map's values by key, or refuses a key that is not among the known ones. */
    public Fields fields(String... known) {
        return new Fields(this, "key", List.of(known));
    }

    /** Returns the known name that this scalar spells, exactly or else in another letter case. */
    public String oneOf(String kind, Collection<String> known) {
        String name = text();
        if (known.contains(name)) {
            return name;
        }
        List<String> matches = new ArrayList<>();
        for (String candidate : known) {
            if (candidate.equalsIgnoreCase(name) && !matches.contains(candidate)) {
                matches.add(candidate);
            }
        }
        if (matches.size() != 1) {
            throw error(Names.unknown(kind, name, known));
        }
        return matches.get(0);
    }

    /** Finds the file that this scalar names, relative to the document. Either slash separates folders. */
    public InputFile namedFile(long maxBytes) {
        String name = text().replace('\\', '/');
        try {
            return locating(() -> file.sibling(name, maxBytes));
        } catch (InvalidPathException e) {
            throw Messages.at(place(), Messages.quote(name) + " is no path here: " + e.getReason() + "; rename it", e);
        }
    }

    /**
     * A key of a map, and its value.
     *
     * @param key a scalar
     * @param value anything
     */
    public record Entry(Node key, Node value) {}
}
