package io.github.kinopax.io.internal.world;

import io.github.kinopax.io.internal.InputFile;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Where in a file each of its obstacles stands: on which line, or as which point. */
final class Places implements IntFunction<String> {
    private final String prefix;
    private int[] numbers = new int[64];
    private int size;

    /** The joint stands between the file's name and the number. */
    Places(InputFile file, String joint) {
        prefix = file.path().getFileName() + joint;
    }

    void add(int number) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, size + size / 2);
        }
        numbers[size++] = number;
    }

    int size() {
        return size;
    }

    @Override
    public String apply(int obstacle) {
        return prefix + numbers[obstacle];
    }
}
