package io.github.kinopax.io.internal;

import static com.fasterxml.jackson.core.util.Separators.Spacing.AFTER;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, text, truth values and numbers as JSON. A number that is not finite becomes null. Keys are sorted
 * unless their map is a {@link LinkedHashMap}, so that the same input gives the same text.
 *
 * <p>An array of floats or doubles becomes {@code {"float32": ...}} or {@code {"float64": ...}}, its little-endian bytes
 * in base 64. That is shorter than decimals, quicker to read, and keeps NaN.
 */
public final class Json {
    private static final JsonFactory FACTORY = new JsonFactory();
    private static final Separators SEPARATORS = new Separators("", ':', AFTER, ',', AFTER, "", ',', AFTER, "");

    /** YAML refuses or folds some of these. Characters beyond 16 bits stay, as it does not join escaped surrogates. */
    private static final Pattern UNSAFE_IN_YAML = Pattern.compile("[^\\n -~\\p{L}\\x{10000}-\\x{10ffff}]");

    private Json() {}

    /**
     * A value that is JSON already.
     *
     * @param json its text
     */
    public record Raw(String json) {}

    /** Returns JSON in ASCII, on one line. */
    public static String line(Object value) {
        return text(value, null, '~');
    }

    /** Returns JSON that is safe inside a script element: it is ASCII, and holds no markup character. */
    public static String forScript(Object value) {
        return line(value).replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026");
    }

    /**
     * Returns JSON from which YAML 1.1 and 1.2 read the same values.
     *
     * @param depth how many levels have a line for each member; lists have one for a level more
     */
    public static String forFile(Object value, int depth) {
        PrettyPrinter layout = new DefaultPrettyPrinter(SEPARATORS)
                .withObjectIndenter(breaksDownTo(depth))
                .withArrayIndenter(breaksDownTo(depth + 1));
        String json = text(value, layout, 0).replace(", \n", ",\n");
        return UNSAFE_IN_YAML.matcher(json).replaceAll(c -> "\\" + Messages.escape(json.charAt(c.start())));
    }

    private static DefaultIndenter breaksDownTo(int depth) {
        return new DefaultIndenter("  ", "\n") {
            @Override
            public void writeIndentation(JsonGenerator out, int level) throws IOException {
                if (out.getOutputContext().getNestingDepth() <= depth) {
                    super.writeIndentation(out, level);
                }
            }
        };
    }

    private static String text(Object value, @Nullable PrettyPrinter layout, int highestUnescaped) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(out.setPrettyPrinter(layout).setHighestNonEscapedChar(highestUnescaped), value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator out, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : (map instanceof LinkedHashMap ? map : new TreeMap<>(map)).entrySet()) {
                out.writeFieldName((String) field.getKey());
                write(out, field.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof float[] floats) {
            ByteBuffer bytes = ByteBuffer.allocate(floats.length * Float.BYTES);
            bytes.order(LITTLE_ENDIAN).asFloatBuffer().put(floats);
            write(out, Map.of("float32", bytes.array()));
        } else if (value instanceof double[] doubles) {
            ByteBuffer bytes = ByteBuffer.allocate(doubles.length * Double.BYTES);
            bytes.order(LITTLE_ENDIAN).asDoubleBuffer().put(doubles);
            write(out, Map.of("float64", bytes.array()));
        } else if (value instanceof Raw raw) {
            out.writeRawValue(raw.json());
        } else if (value instanceof Double number) {
            out.writeRawValue(Double.isFinite(number) ? Decimals.write(number) : "null");
        } else {
            out.writeObject(value);
        }
    }
}
