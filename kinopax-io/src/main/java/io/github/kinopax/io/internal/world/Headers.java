package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.World;
import io.github.kinopax.io.internal.Lines;
import io.github.kinopax.io.internal.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;

/** What the text headers of PCD and PLY files share. */
final class Headers {
    private static final int MOST_LINES = 10_000;
    private static final int MOST_DIGITS = 18;

    private Headers() {}

    /** Returns the words, in lower case, of the next line that is no comment: none at the end of the file. */
    static List<String> nextWords(Lines lines) throws IOException {
        List<String> words = new ArrayList<>();
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (lines.number() > MOST_LINES) {
                throw lines.error("the header passes the limit of " + MOST_LINES + " lines; export the cloud again");
            }
            StringTokenizer tokens = new StringTokenizer(line.toLowerCase(Locale.ROOT), " \t\u00a0");
            while (tokens.hasMoreTokens()) {
                String word = tokens.nextToken();
                if (word.startsWith("#")) {
                    break;
                }
                words.add(word);
            }
            if (!words.isEmpty()) {
                break;
            }
        }
        return words;
    }

    static long count(Lines lines, String word) {
        if (word.length() > MOST_DIGITS || !word.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw lines.error(Messages.quote(word) + " is no count; give a whole number of 0 or more");
        }
        return Long.parseLong(word);
    }

    static int pointCount(Lines lines, long count) {
        if (count > World.MAX_OBSTACLES) {
            throw lines.error("the header promises " + count + " points, past the limit of " + World.MAX_OBSTACLES
                    + "; thin the cloud out");
        }
        return (int) count;
    }

    /** Returns where x, y and z stand among the names of a point's values. */
    static int[] axes(Lines lines, List<String> names) {
        int[] axes = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            String name = "xyz".substring(axis, axis + 1);
            axes[axis] = names.indexOf(name);
            if (axes[axis] < 0 || axes[axis] != names.lastIndexOf(name)) {
                throw lines.error("the header gives a point " + (axes[axis] < 0 ? "no" : "more than one") + " '" + name
                        + "'; export the cloud with x, y and z");
            }
        }
        return axes;
    }
}
