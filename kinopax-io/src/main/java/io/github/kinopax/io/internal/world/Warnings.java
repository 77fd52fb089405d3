package io.github.kinopax.io.internal.world;

import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import java.util.ArrayList;
import java.util.List;

/** Collects what looks like a mistake in an environment: a sentence to each, behind its file and line. */
final class Warnings {
    private final List<String> sentences = new ArrayList<>();

    /** Warns of a value of the problem file. */
    void at(Node value, String message) {
        sentences.add(Messages.printable(value.place() + ": " + message));
    }

    /** Warns of a line of a table or a cloud. */
    void at(InputFile file, int line, String message) {
        sentences.add(Messages.printable(file.path() + ":" + line + ": " + message));
    }

    /** Warns of a whole file, at the line that names it. */
    void about(Node name, String message) {
        at(name, name.text() + ": " + message);
    }

    /** Takes a sentence that has its place already. */
    void add(String sentence) {
        sentences.add(sentence);
    }

    List<String> list() {
        return List.copyOf(sentences);
    }
}
