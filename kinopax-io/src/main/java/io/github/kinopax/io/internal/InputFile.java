package io.github.kinopax.io.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.kinopax.api.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file of bounded size that can be read more than once, as bytes or as text in whatever encoding it was saved. */
public final class InputFile {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private final Path path;
    private final long size;
    private final byte @Nullable [] piped;
    private final List<InputFile> named = new ArrayList<>();
    private @Nullable Charset charset;
    private boolean namesFiles = true;
    private boolean generated;

    private InputFile(Path path, long size, byte @Nullable [] piped) {
        this.path = path;
        this.size = size;
        this.piped = piped;
    }

    /** Finds a file, or refuses one that is missing or larger than the limit. */
    public static InputFile open(Path path, long maxBytes) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw Messages.at(path.toString(), "is a folder; name a file");
            }
            if (attributes.isRegularFile()) {
                requireSize(path, attributes.size(), maxBytes);
                return new InputFile(path, attributes.size(), null);
            }
            try (InputStream in = Files.newInputStream(path)) {
                byte[] piped = new byte[Limits.PIPE_BYTES + 1];
                int size = in.readNBytes(piped, 0, piped.length);
                requireSize(path, size, Limits.PIPE_BYTES);
                return new InputFile(path, size, piped);
            }
        } catch (NoSuchFileException e) {
            throw Messages.at(path.toString(), "no such file; check the path", e);
        } catch (IOException e) {
            throw new InputFile(path, 0, null).unreadable(e);
        }
    }

    /** Stands for text in memory, such as a request's. It has no folder, and no file is opened on its word. */
    static InputFile inMemory(String name) {
        InputFile text = new InputFile(Path.of(name), 0, new byte[0]);
        text.namesFiles = false;
        return text;
    }

    /** Stands for text that a program has made of its own values. The files that it names are beside the path. */
    public static InputFile generated(Path path, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        InputFile file = new InputFile(path, bytes.length, bytes);
        file.generated = true;
        return file;
    }

    /** Returns whether a program made the text, so that its lines mean nothing to a user. */
    public boolean isGenerated() {
        return generated;
    }

    /** Returns the text of some bytes, in whatever encoding a file might have. */
    public static String decode(String name, byte[] bytes) {
        StringWriter text = new StringWriter();
        try (Reader reader = new InputFile(Path.of(name), bytes.length, bytes).text()) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void requireSize(Path path, long size, long maxBytes) {
        if (size > maxBytes) {
            throw Messages.at(
                    path.toString(),
                    "is larger than the limit of " + maxBytes / Limits.MIB
                            + " MiB; check that it is the right file, or thin it out");
        }
    }

    /** Returns what follows the last dot of a file's name, in lower case, or nothing. */
    public static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /** Returns a file's name without its extension. */
    public static String stem(Path path) {
        String name = String.valueOf(path.getFileName());
        int dot = name.lastIndexOf('.');
        return dot <= 0 ? name : name.substring(0, dot);
    }

    /** Returns the path as it was given. */
    public Path path() {
        return path;
    }

    /** Finds a file that this one names, by a path relative to it. */
    InputFile sibling(String name, long maxBytes) {
        if (!namesFiles) {
            throw new InvalidInputException("a query may name no file; put this obstacle in the problem file");
        }
        Path target = path.resolveSibling(name);
        List<String> meant = Files.notExists(target) ? namesakes(name) : List.of();
        if (!meant.isEmpty()) {
            throw Messages.at(target.toString(), "no such file; did you mean '" + String.join("' or '", meant) + "'?");
        }
        InputFile sibling = open(target, maxBytes);
        named.add(sibling);
        return sibling;
    }

    /** Returns the other files that differ from a name only in extension or letter case, as this one would name them. */
    public List<String> namesakes(String name) {
        String folder = name.substring(0, name.lastIndexOf('/') + 1);
        try {
            Path target = path.resolveSibling(name).toAbsolutePath();
            List<String> found = new ArrayList<>();
            try (DirectoryStream<Path> files = Files.newDirectoryStream(target.resolveSibling("."))) {
                for (Path file : files) {
                    boolean alike = stem(file).equalsIgnoreCase(stem(target))
                            || stem(file).equalsIgnoreCase(name.substring(folder.length()));
                    if (alike && Files.isRegularFile(file) && !Files.isSameFile(file, path)) {
                        found.add(folder + file.getFileName());
                    }
                }
            }
            return found.stream().sorted().toList();
        } catch (IOException | InvalidPathException | DirectoryIteratorException noSuggestion) {
            return List.of();
        }
    }

    /** Returns this file's path, and those of the files that were found through it. */
    public List<Path> paths() {
        List<Path> paths = new ArrayList<>(List.of(path));
        named.forEach(file -> paths.addAll(file.paths()));
        return List.copyOf(paths);
    }

    /** Returns the number of bytes. */
    public long size() {
        return size;
    }

    /** Opens the bytes. */
    public InputStream bytes() throws IOException {
        return piped != null
                ? new ByteArrayInputStream(piped, 0, (int) size)
                : new BufferedInputStream(Files.newInputStream(path), BUFFER_BYTES);
    }

    /** Opens the text, past any byte order mark. */
    public Reader text() throws IOException {
        if (charset == null) {
            charset = detectCharset();
        }
        PushbackReader reader = new PushbackReader(new InputStreamReader(bytes(), charset));
        int first = reader.read();
        while (first == BYTE_ORDER_MARK) {
            first = reader.read();
        }
        if (first >= 0) {
            reader.unread(first);
        }
        return reader;
    }

    /** Our files begin with a mark or with ASCII, whose zero bytes give a wide encoding away. */
    private Charset detectCharset() throws IOException {
        try (InputStream in = bytes()) {
            in.mark(4);
            int a = in.read();
            int b = in.read();
            int c = in.read();
            int d = in.read();
            in.reset();
            if ((a == 'P' && b == 'K' && c == 3) || (a == 0xD0 && b == 0xCF) || (a == 0x1F && b == 0x8B)) {
                throw error("is a workbook or an archive, not text; unpack it, or save it as plain text or CSV");
            }
            if (a == 0 && b == 0) {
                return Charset.forName("UTF-32BE");
            }
            if ((a == 0xFF && b == 0xFE) || b == 0) {
                return c == 0 && d == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
            }
            if ((a == 0xFE && b == 0xFF) || a == 0) {
                return UTF_16BE;
            }
            if (a != 0xEF || b != 0xBB) {
                new InputStreamReader(in, UTF_8.newDecoder()).transferTo(Writer.nullWriter());
            }
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }

    /** Runs a reader of this file. Input within all limits may still be too much for a small heap. */
    public <T> T withinHeap(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (OutOfMemoryError e) {
            long heap = Runtime.getRuntime().maxMemory() / Limits.MIB;
            throw Messages.at(
                    path.toString(),
                    "does not fit in Java's heap of " + heap
                            + " MiB; raise -Xmx (for the command, in KINOPAX_OPTS), or thin it out",
                    e);
        }
    }

    /** Returns an error about the whole file. */
    public InvalidInputException error(String message) {
        return Messages.at(path.toString(), message);
    }

    /** Returns an error about a line, counted from 1. */
    public InvalidInputException error(int line, String message) {
        return Messages.at(path + ":" + line, message);
    }

    /** Returns the error for a failure of the operating system. */
    public InvalidInputException unreadable(IOException cause) {
        return Messages.at(path.toString(), "cannot be read: " + Messages.reason(cause) + "; check the file", cause);
    }
}
