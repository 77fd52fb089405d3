package io.github.kinopax.io.view;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes JSON that is safe inside a script element: it is ASCII, and holds no markup character.
 *
 * <p>An array of floats or doubles becomes {@code {"float32": ...}} or {@code {"float64": ...}}, its little-endian bytes
 * in base 64. That is shorter than decimals, quicker to read, and keeps NaN.
 */
final class Json {
    private final StringBuilder text = new StringBuilder();

    private Json() {}

    static String of(Map<String, ?> fields) {
        Json json = new Json();
        json.write(fields);
        return json.text.toString();
    }

    private void write(Object value) {
        if (value instanceof Map<?, ?> fields) {
            object(fields);
        } else if (value instanceof List<?> items) {
            array(items);
        } else if (value instanceof String string) {
            string(string);
        } else if (value instanceof float[] floats) {
            byte[] bytes = new byte[floats.length * Float.BYTES];
            littleEndian(bytes).asFloatBuffer().put(floats);
            binary("float32", bytes);
        } else if (value instanceof double[] doubles) {
            byte[] bytes = new byte[doubles.length * Double.BYTES];
            littleEndian(bytes).asDoubleBuffer().put(doubles);
            binary("float64", bytes);
        } else {
            text.append(value instanceof Double number && !Double.isFinite(number) ? "null" : value);
        }
    }

    /** Sorts the keys, so that the same input gives the same page. */
    private void object(Map<?, ?> fields) {
        String separator = "";
        text.append('{');
        for (Map.Entry<Object, Object> field : new TreeMap<Object, Object>(fields).entrySet()) {
            text.append(separator);
            write(field.getKey());
            text.append(':');
            write(field.getValue());
            separator = ",";
        }
        text.append('}');
    }

    private void array(List<?> items) {
        text.append('[');
        for (int i = 0; i < items.size(); i++) {
            text.append(i == 0 ? "" : ",");
            write(items.get(i));
        }
        text.append(']');
    }

    private void string(String string) {
        text.append('"');
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            if (c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0) {
                text.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                text.append(c);
            }
        }
        text.append('"');
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void binary(String type, byte[] bytes) {
        text.append("{\"").append(type).append("\":\"");
        text.append(Base64.getEncoder().encodeToString(bytes)).append("\"}");
    }
}
