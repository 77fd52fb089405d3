package io.github.kinopax.spark;

import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.service.PlanOptions;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A problem's files on their way to an executor, which need share no file system with the driver.
 *
 * @param id tells it from any other
 * @param files by their paths below the driver's root, the problem's own first
 * @param options how to plan
 */
record ShippedProblem(UUID id, LinkedHashMap<String, byte[]> files, PlanOptions options) implements Serializable {
    static ShippedProblem of(ProblemFile problem, PlanOptions options) {
        LinkedHashMap<String, byte[]> files = new LinkedHashMap<>();
        try {
            for (Path file : problem.files()) {
                Path path = file.toAbsolutePath().normalize();
                String name =
                        Objects.requireNonNull(path.getRoot()).relativize(path).toString();
                files.put(name.replace(File.separatorChar, '/'), Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ShippedProblem(UUID.randomUUID(), files, options);
    }

    /** Reads the problem from a copy of its files that lasts no longer than that. */
    ProblemFile read() throws IOException {
        Path root = Files.createTempDirectory("kinopax-");
        try {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Path copy = root.resolve(file.getKey());
                Files.createDirectories(copy.getParent());
                Files.write(copy, file.getValue());
            }
            return ProblemFile.read(root.resolve(files.keySet().iterator().next()));
        } finally {
            try (Stream<Path> copies = Files.walk(root)) {
                for (Path copy : copies.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(copy);
                }
            }
        }
    }
}
