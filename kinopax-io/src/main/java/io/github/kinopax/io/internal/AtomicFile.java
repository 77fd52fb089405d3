package io.github.kinopax.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all: a failure leaves what was there before. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Writes text as UTF-8, and makes the folders that are missing. A link is followed, and permissions are kept. */
    public static void write(Path path, String text) {
        requireWritable(path);
        byte[] bytes = text.getBytes(UTF_8);
        try {
            if (!Files.exists(path)) {
                replace(path.toAbsolutePath(), bytes);
            } else if (Files.isRegularFile(path)) {
                replace(path.toRealPath(), bytes);
            } else {
                // A pipe or a device must be written to, never replaced.
                Files.write(path, bytes);
            }
        } catch (IOException e) {
            throw Messages.at(path.toString(), "cannot be written: " + Messages.reason(e) + "; choose another path", e);
        }
    }

    /** Refuses a path that plainly cannot be written, so that a command can stop before it does long work. */
    public static void requireWritable(Path path) {
        if (Files.isDirectory(path)) {
            throw Messages.at(path.toString(), "is a folder; name a file to write");
        }
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.exists(path) && !Files.isDirectory(existing)) {
            throw Messages.at(path.toString(), "cannot be written: " + existing + " is no folder; choose another path");
        }
        if (!Files.isWritable(existing)) {
            throw Messages.at(path.toString(), "cannot be written: permission denied; choose another path");
        }
    }

    private static void replace(Path target, byte[] bytes) throws IOException {
        Path draft = target.resolveSibling(
                ".kinopax-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        Path folder = draft.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Files.createFile(draft);
        try {
            PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (old != null && Files.exists(target)) {
                Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
            }
            // Unlike a channel, this stream also works on a thread that was interrupted to cancel its query.
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(bytes);
                out.getFD().sync();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
