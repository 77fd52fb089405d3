package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The text of an expression.
 *
 * @param text in infix notation
 * @param node where it stands in a file, or null for a cost that was given as text
 */
public record Formula(String text, @Nullable Node node) {
    static Formula of(Node node) {
        if (node.shape() != Node.Shape.SCALAR) {
            throw node.expected("a number or an expression");
        }
        return new Formula(node.text(), node);
    }

    /** Returns an error at a character of the text, counted from 0. */
    InvalidInputException error(int offset, String message) {
        if (node == null) {
            return Messages.at("the cost " + Messages.quote(text) + ", column " + (offset + 1), message);
        }
        return Messages.at(node.file().path() + ":" + lineAndColumn(node, offset), message);
    }

    /** YAML drops quotes and folds lines, so the character is found by matching the text against the file. */
    private String lineAndColumn(Node scalar, int offset) {
        int target = Math.min(offset, text.length() - 1);
        int matched = 0;
        try (Lines lines = new Lines(scalar.file())) {
            for (String line = lines.next(); line != null && target >= 0; line = lines.next()) {
                int column = lines.number() == scalar.line() ? scalar.column() - 1 : 0;
                boolean opensBlock = lines.number() == scalar.line()
                        && (line.startsWith(">", column) || line.startsWith("|", column));
                for (; lines.number() >= scalar.line() && !opensBlock && column < line.length(); column++) {
                    while (matched < target && Character.isWhitespace(text.charAt(matched))) {
                        matched++;
                    }
                    if (line.charAt(column) == text.charAt(matched) && matched++ == target) {
                        return lines.number() + ":" + (column + 1 + offset - target);
                    }
                }
            }
        } catch (IOException | InvalidInputException unreadable) {
            return scalar.line() + ":" + scalar.column();
        }
        return scalar.line() + ":" + scalar.column();
    }
}
