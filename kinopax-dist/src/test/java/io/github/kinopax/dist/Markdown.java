package io.github.kinopax.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The code, links and headings of a page. */
record Markdown(String text) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\R(.*?)^```");
    private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)\\s]+)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

    static Markdown read(Path page) throws IOException {
        return new Markdown(Files.readString(page));
    }

    List<String> blocks(String language) {
        return BLOCK.matcher(text)
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
    }

    List<String> localLinks() {
        return inProse(LINK);
    }

    /** Returns the names that GitHub gives the headings. */
    List<String> anchors() {
        return inProse(HEADING).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("(?U)[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private List<String> inProse(Pattern pattern) {
        String prose = BLOCK.matcher(text).replaceAll("");
        return pattern.matcher(prose).results().map(match -> match.group(1)).toList();
    }
}
