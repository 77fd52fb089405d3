package io.github.kinopax.dist;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JDKs that the installed product is tried on. */
final class Jdks {
    private static final int OLDEST = 17;
    private static final Path INSTALLED = Path.of("/usr/lib/jvm");
    private static final Pattern FEATURE = Pattern.compile("JAVA_VERSION=\"(\\d+)");

    private Jdks() {}

    static Path current() {
        return Path.of(System.getProperty("java.home"));
    }

    /** Returns this JDK, or the newest of another version. Without one it skips the test. */
    static Path pick(boolean second) throws IOException {
        if (!second) {
            return current();
        }
        String given = System.getenv("KINOPAX_SECOND_JDK");
        if (given != null) {
            return Path.of(given);
        }
        return installed().stream()
                .filter(home -> feature(home) >= OLDEST
                        && feature(home) != Runtime.version().feature())
                .max(Comparator.comparingInt(Jdks::feature))
                .orElseGet(() -> abort("needs a second JDK, in " + INSTALLED + " or KINOPAX_SECOND_JDK"));
    }

    private static List<Path> installed() throws IOException {
        if (!Files.isDirectory(INSTALLED)) {
            return List.of();
        }
        try (Stream<Path> homes = Files.list(INSTALLED)) {
            return homes.filter(home -> Files.isExecutable(home.resolve("bin/java")))
                    .toList();
        }
    }

    private static int feature(Path home) {
        try {
            Matcher version = FEATURE.matcher(Files.readString(home.resolve("release")));
            return version.find() ? Integer.parseInt(version.group(1)) : 0;
        } catch (IOException noReleaseFile) {
            return 0;
        }
    }
}
