package io.github.kinopax.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.kinopax.io.internal.Node.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds nodes from one JSON object in memory, within the {@link Limits}. It is many times as quick as reading YAML. */
public final class JsonComposer {
    private static final JsonFactory FACTORY = new JsonFactory();
    private final InputFile source;
    private final int linesBefore;
    private @Nullable String id;
    private int values;

    /** Takes what messages call the text, and the line on which it begins there. */
    public JsonComposer(String source, int line) {
        this.source = InputFile.inMemory(source);
        linesBefore = line - 1;
    }

    /** Returns the object, which messages call by this name. */
    public Node object(String json, String name) {
        try (JsonParser in = FACTORY.createParser(json.startsWith("\uFEFF") ? json.substring(1) : json)) {
            if (in.nextToken() != JsonToken.START_OBJECT) {
                throw source.error(
                        linesBefore + 1, "the " + name + " is no JSON object; write it in braces, as in {\"seed\": 2}");
            }
            Node root = value(in, name, 0);
            if (in.nextToken() != null) {
                throw node(in, name, Shape.NOTHING, "").error("more follows the " + name + "; give one at a time");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null
                    ? Integer.toString(linesBefore + 1)
                    : (linesBefore + at.getLineNr()) + ":" + at.getColumnNr();
            // What follows a colon or a bracket is Jackson's advice to a programmer.
            String problem = e.getOriginalMessage()
                    .replace("character ('", "character '")
                    .split(": | \\(| in(?=\\p{Upper})", 2)[0];
            throw Messages.at(
                    source.path() + ":" + place,
                    "not JSON: " + problem + "; check the brackets, commas and double quotes",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the object's {@code id} as JSON, if that is text or a number and was read before any fault. */
    public Optional<String> id() {
        return Optional.ofNullable(id);
    }

    private Node value(JsonParser in, String key, int depth) throws IOException {
        JsonToken token = in.currentToken();
        Node node = switch (token) {
            case START_OBJECT -> node(in, key, Shape.MAP, "");
            case START_ARRAY -> node(in, key, Shape.LIST, "");
            case VALUE_NULL -> node(in, key, Shape.NOTHING, "");
            default -> node(in, key, Shape.SCALAR, in.getText());
        };
        if (++values > Limits.VALUES) {
            throw node.error("the text passes the limit of " + Limits.VALUES + " values; send less at once");
        }
        if (token.isStructStart() && depth == Limits.NESTING) {
            throw node.error("lists and maps nest past the limit of " + Limits.NESTING + "; check the brackets");
        }
        while (token.isStructStart() && !in.nextToken().isStructEnd()) {
            if (node.shape() == Shape.MAP) {
                member(in, node, depth + 1);
            } else {
                node.children().add(value(in, key, depth + 1));
            }
        }
        return node;
    }

    private void member(JsonParser in, Node map, int depth) throws IOException {
        Node key = node(in, map.key(), Shape.SCALAR, in.getText());
        JsonToken token = in.nextToken();
        if (depth == 1 && key.text().equalsIgnoreCase("id") && (token.isNumeric() || token == JsonToken.VALUE_STRING)) {
            id = token.isNumeric() ? in.getText() : Json.line(in.getText());
        }
        map.children().add(key);
        map.children().add(value(in, key.text(), depth));
    }

    private Node node(JsonParser in, String key, Shape shape, String content) {
        JsonLocation at = in.currentTokenLocation();
        List<Node> children = shape == Shape.MAP || shape == Shape.LIST ? new ArrayList<>() : List.of();
        return new Node(source, linesBefore + at.getLineNr(), at.getColumnNr(), key, shape, content, children);
    }
}
