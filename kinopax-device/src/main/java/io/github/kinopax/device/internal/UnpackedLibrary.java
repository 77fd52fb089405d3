package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.BackendException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * JOCL and JCuda unpack their native libraries under fixed names in the temporary folder, and load whatever they find
 * there. A file that a full disk cut short, or that another process is still writing, would crash the JVM.
 */
public final class UnpackedLibrary {
    private static final Set<String> PREPARED = new HashSet<>();

    private UnpackedLibrary() {}

    /**
     * Puts a whole copy in place, unless there is one or the library will be loaded from elsewhere.
     *
     * @param loader the class that would unpack it from its resources
     */
    public static synchronized void prepare(Class<?> loader, String fileName) {
        if (PREPARED.contains(fileName) || isOnLibraryPath(fileName)) {
            return;
        }
        Path file = Path.of(System.getProperty("java.io.tmpdir"), fileName);
        try (InputStream resource = loader.getResourceAsStream("/lib/" + fileName)) {
            if (resource != null) {
                replaceUnlessEqual(file, resource.readAllBytes());
            }
        } catch (IOException e) {
            throw new BackendException(
                    file
                            + " is missing or damaged, and cannot be written; point java.io.tmpdir at a folder of your own",
                    e);
        }
        PREPARED.add(fileName);
    }

    private static boolean isOnLibraryPath(String fileName) {
        return Arrays.stream(System.getProperty("java.library.path", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, fileName).exists());
    }

    private static void replaceUnlessEqual(Path file, byte[] whole) throws IOException {
        if (holds(file, whole)) {
            return;
        }
        // Files.createTempFile would hide it from the machine's other users, who look for it under the same name.
        Path draft = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID());
        try {
            Files.createDirectories(draft.toAbsolutePath().getParent());
            Files.move(Files.write(draft, whole), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Another process may have come first, with a file that this one has no right to replace.
            if (!holds(file, whole)) {
                throw e;
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static boolean holds(Path file, byte[] whole) throws IOException {
        return Files.isReadable(file) && Arrays.equals(Files.readAllBytes(file), whole);
    }
}
