package io.github.kinopax.cli.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Refuses, before any long work, a file that could not be written or whose writing would destroy another. */
final class Outputs {
    private final List<Path> inputs;
    private final List<Path> claimed = new ArrayList<>();

    Outputs(List<Path> inputs) {
        this.inputs = inputs;
    }

    void claim(String option, Path path) {
        AtomicFile.requireWritable(path);
        if (inputs.stream().anyMatch(input -> same(input, path))) {
            throw new InvalidInputException(option + " " + path + ": it would overwrite an input; choose another name");
        }
        if (claimed.stream().anyMatch(other -> same(other, path))) {
            throw new InvalidInputException(option + " " + path + ": it is named twice; give each output its own file");
        }
        claimed.add(path);
    }

    private static boolean same(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException oneIsMissing) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }
}
