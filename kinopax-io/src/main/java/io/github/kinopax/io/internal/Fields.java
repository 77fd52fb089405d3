package io.github.kinopax.io.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map whose keys are all known ones, in any letter case. */
public final class Fields {
    private final Node map;
    private final Map<String, Node> values = new LinkedHashMap<>();

    /** Refuses a key that is unknown or given twice. The kind is what a message calls a key. */
    public Fields(Node map, String kind, List<String> known) {
        this.map = map;
        for (Node.Entry entry : map.entries()) {
            String name = entry.key().oneOf(kind, known);
            Node earlier = values.put(name, entry.value());
            if (earlier != null) {
                throw entry.key().error("'" + name + "' is already given on line " + earlier.line() + "; keep one");
            }
        }
    }

    /** Returns the keys that are given, as the known names spell them. */
    public Set<String> names() {
        return values.keySet();
    }

    /** Returns a value, if its key is given. */
    public @Nullable Node optional(String key) {
        return values.get(key);
    }

    /** Returns a value, or refuses a map that lacks it. */
    public Node required(String key) {
        Node value = values.get(key);
        if (value == null) {
            throw map.error(
                    (map.key().isEmpty() ? "the file" : Messages.quote(map.key())) + " has no '" + key + "'; add it");
        }
        return value;
    }

    /** Returns the items of a list, or none if its key is not given. */
    public List<Node> items(String key) {
        Node value = values.get(key);
        return value == null ? List.of() : value.items();
    }

    /** Returns the entries of a map, or none if its key is not given. */
    public List<Node.Entry> entries(String key) {
        Node value = values.get(key);
        return value == null ? List.of() : value.entries();
    }

    /** Returns every value as a number. */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (Map.Entry<String, Node> entry : values.entrySet()) {
            numbers.put(entry.getKey(), entry.getValue().number());
        }
        return numbers;
    }
}
