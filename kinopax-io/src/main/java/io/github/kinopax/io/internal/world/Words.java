package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** Reads a mesh's text a line at a time, as words. A backslash joins two lines, and # begins a comment. */
final class Words implements Closeable {
    private final Lines lines;
    private final List<String> words = new ArrayList<>();

    Words(InputFile file) throws IOException {
        lines = new Lines(file);
    }

    /** Moves to the next line that has words, and returns whether there is one. */
    boolean next() throws IOException {
        words.clear();
        for (String line = lines.next(); line != null; line = lines.next()) {
            String text = (line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#'))).strip();
            boolean continues = text.endsWith("\\") && words.size() < Limits.LINE_LENGTH;
            StringTokenizer tokens =
                    new StringTokenizer(continues ? text.substring(0, text.length() - 1) : text, " \t\u00a0\u001a");
            while (tokens.hasMoreTokens()) {
                words.add(tokens.nextToken());
            }
            if (!words.isEmpty() && !continues) {
                break;
            }
        }
        return !words.isEmpty();
    }

    int size() {
        return words.size();
    }

    String get(int index) {
        return words.get(index);
    }

    boolean begins(String key) {
        return words.get(0).equalsIgnoreCase(key);
    }

    /** Adds the vertex whose coordinates follow the first word, and returns its number. */
    int vertex(Triangles triangles) {
        if (words.size() < 4) {
            throw error("a vertex has " + (words.size() - 1) + " coordinates, not 3; copy or export the mesh again");
        }
        return triangles.vertex(number(words.get(1)), number(words.get(2)), number(words.get(3)));
    }

    double number(String word) {
        double number = decimal(word);
        if (!Double.isFinite(number)) {
            throw error(Messages.quote(word) + " is no finite number; copy or export the mesh again");
        }
        return number;
    }

    /** Returns a word's value, or NaN. Commas part nothing in a mesh's text, so one can only be a decimal mark. */
    static double decimal(String word) {
        String dotted = word.replace(',', '.');
        return Decimals.isDecimal(dotted) ? Decimals.parse(dotted) : Double.NaN;
    }

    InvalidInputException error(String message) {
        return lines.error(message);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
