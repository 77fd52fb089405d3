package io.github.kinopax.io.internal;

import io.github.kinopax.io.internal.Node.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds nodes from a YAML parser's events, within the {@link Limits}. No tag ever names a class to load. */
final class Composer {
    private static final String MERGE_KEY = "<<";
    private static final String TAG_PREFIX = "tag:yaml.org,2002:";
    private static final List<String> DATA_TAGS = List.of("str", "int", "float", "bool", "null", "seq", "map");

    private record Anchored(Node node, int values) {}

    private final InputFile file;
    private final DocumentText text;
    private final Parser events;
    private final boolean keep;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;

    /** Unless told to keep what it reads, it only checks the limits. */
    Composer(InputFile file, DocumentText text, boolean keep) {
        this.file = file;
        this.text = text;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(DocumentText.BUFFER_CHARS)
                .build();
        this.events = new ParserImpl(settings, new StreamReader(settings, text));
        this.keep = keep;
    }

    Node document() {
        Node root = new Node(file, 1, 1, "", Shape.NOTHING, "", List.of());
        events.next();
        while (events.next().getEventId() == Event.ID.DocumentStart) {
            Node document = value("", 0);
            events.next();
            if (root.shape() == Shape.NOTHING) {
                root = document;
            } else if (document.shape() != Shape.NOTHING) {
                throw document.error("a second document follows '---'; keep one to a file");
            }
        }
        return root;
    }

    private Node value(String key, int depth) {
        NodeEvent event = (NodeEvent) events.next();
        int before = values;
        Node node = start(event, key);
        text.valueRead(node.line());
        count(node, 1);
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw node.error(
                        "the alias " + Messages.quote("*" + alias.getAlias().getValue())
                                + " has no anchor that ends before it; define it first, with '&'");
            }
            count(node, anchored.values());
            return anchored.node();
        }
        if (event instanceof CollectionStartEvent) {
            fill(node, depth + 1);
        }
        if (event.getAnchor().isPresent()) {
            anchors.put(event.getAnchor().get().getValue(), new Anchored(node, values - before));
        }
        return node;
    }

    private Node start(NodeEvent event, String key) {
        Mark mark = event.getStartMark().orElseThrow();
        int line = mark.getLine() + 1;
        int column = mark.getColumn() + 1;
        if (event instanceof CollectionStartEvent collection) {
            Shape shape = event.getEventId() == Event.ID.MappingStart ? Shape.MAP : Shape.LIST;
            return plainData(new Node(file, line, column, key, shape, "", new ArrayList<>()), collection.getTag());
        }
        if (event instanceof ScalarEvent scalar) {
            String word = scalar.getValue();
            boolean nothing = scalar.isPlain() && (word.isEmpty() || word.equals("~") || word.equalsIgnoreCase("null"));
            Node node = new Node(file, line, column, key, nothing ? Shape.NOTHING : Shape.SCALAR, word, List.of());
            return plainData(node, scalar.getTag());
        }
        return new Node(file, line, column, key, Shape.NOTHING, "", List.of());
    }

    private static Node plainData(Node node, Optional<String> tag) {
        if (tag.isPresent() && !DATA_TAGS.contains(tag.get().replace(TAG_PREFIX, ""))) {
            throw node.error("the tag " + Messages.quote(tag.get().replace(TAG_PREFIX, "!!"))
                    + " is not plain data; write numbers, text, lists and maps only");
        }
        return node;
    }

    private void count(Node at, int more) {
        values += more;
        if (values > Limits.VALUES) {
            throw at.error("the file passes the limit of " + Limits.VALUES
                    + " values, aliases expanded; keep many obstacles or a long plan in a CSV file");
        }
    }

    private void fill(Node collection, int depth) {
        if (depth > Limits.NESTING) {
            throw collection.error("lists and maps nest past the limit of " + Limits.NESTING + "; check the brackets");
        }
        if (collection.shape() == Shape.MAP) {
            fillMap(collection, depth);
        } else {
            while (!events.checkEvent(Event.ID.SequenceEnd)) {
                Node item = value(collection.key(), depth);
                if (keep) {
                    collection.children().add(item);
                }
            }
        }
        events.next();
    }

    private void fillMap(Node map, int depth) {
        Map<String, Node> keys = new HashMap<>();
        List<Node> merged = new ArrayList<>();
        while (!events.checkEvent(Event.ID.MappingEnd)) {
            Node key = value(map.key(), depth);
            if (key.shape() != Shape.SCALAR) {
                throw key.error("a key is missing or is not a word; write 'key: value'");
            }
            Node value = value(key.text(), depth);
            if (keys.size() == Limits.KEYS) {
                throw key.error(
                        "the map passes the limit of " + Limits.KEYS + " keys; check that it is the right file");
            }
            Node earlier = keys.put(key.text(), key);
            if (earlier != null) {
                throw key.error(
                        Messages.quote(key.text()) + " is already given on line " + earlier.line() + "; keep one");
            }
            if (key.text().equals(MERGE_KEY)) {
                merged.addAll(value.shape() == Shape.LIST ? value.children() : List.of(value));
            } else {
                map.children().addAll(List.of(key, value));
            }
        }
        for (Node defaults : merged) {
            for (Node.Entry entry : defaults.entries()) {
                if (keys.putIfAbsent(entry.key().text(), entry.key()) == null) {
                    map.children().addAll(List.of(entry.key(), entry.value()));
                }
            }
        }
    }
}
