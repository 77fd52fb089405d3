package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.BackendException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compiled kernels on disk. A file is named by the hash of all that went into it, appears by an atomic rename, and
 * begins with a hash of its name and contents. So processes may race, and a damaged file never reaches a driver. A
 * cache that cannot be read or written only costs time.
 */
public final class KernelCache {
    static final int MAX_FILES = 256;
    private static final String SUFFIX = ".kernels";
    private static final int HASH_BYTES = 32;
    private static final System.Logger.Level QUIET = System.Logger.Level.DEBUG;

    private final Optional<Path> folder;

    /** Keeps kernels in a folder, which is made when it is first written to. */
    public KernelCache(Path folder) {
        this(Optional.of(folder));
    }

    private KernelCache(Optional<Path> folder) {
        this.folder = folder;
    }

    /** Returns the cache under {@code KINOPAX_CACHE}, or else in the user's cache folder, if there is one. */
    public static KernelCache ofUser() {
        String own = System.getenv().getOrDefault("KINOPAX_CACHE", "");
        try {
            if (!own.isEmpty()) {
                return new KernelCache(Path.of(own, "kernels"));
            }
            return new KernelCache(Stream.of(
                            Path.of(System.getenv().getOrDefault("XDG_CACHE_HOME", "")),
                            Path.of(System.getenv().getOrDefault("LOCALAPPDATA", "")),
                            Path.of(System.getProperty("user.home", ""), ".cache"))
                    .filter(Path::isAbsolute)
                    .findFirst()
                    .map(caches -> caches.resolve("kinopax").resolve("kernels")));
        } catch (InvalidPathException e) {
            return new KernelCache(Optional.empty());
        }
    }

    /**
     * Loads kernels from the cache, or else builds them and keeps them there.
     *
     * @param key all that the binary depends on: the source, the options, the compiler and the device
     * @param load gives a binary to the driver. If it fails, the kernels are built afresh
     * @param build compiles and loads the kernels, and returns their binary, or no bytes if there is none to keep
     */
    public void loadOrBuild(List<String> key, Consumer<byte[]> load, Supplier<byte[]> build) {
        String name = HexFormat.of().formatHex(hash(String.join("\0", key), new byte[0])) + SUFFIX;
        Optional<byte[]> cached = folder.flatMap(place -> read(place, name));
        if (cached.isPresent()) {
            try {
                load.accept(cached.get());
                return;
            } catch (BackendException e) {
                log("the driver refused cached kernels", e);
            }
        }
        byte[] binary = build.get();
        if (binary.length > 0) {
            folder.ifPresent(place -> write(place, name, binary));
        }
    }

    private static Optional<byte[]> read(Path folder, String name) {
        try {
            byte[] bytes = Files.readAllBytes(folder.resolve(name));
            byte[] binary = Arrays.copyOfRange(bytes, Math.min(HASH_BYTES, bytes.length), bytes.length);
            return Optional.of(binary).filter(b -> Arrays.equals(hash(name, b), Arrays.copyOf(bytes, HASH_BYTES)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static void write(Path folder, String name, byte[] binary) {
        ByteBuffer bytes = ByteBuffer.allocate(HASH_BYTES + binary.length);
        bytes.put(hash(name, binary)).put(binary);
        try {
            Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", SUFFIX);
            try {
                Files.write(draft, bytes.array());
                Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            dropOldest(folder);
        } catch (IOException e) {
            log("compiled kernels could not be cached", e);
        }
    }

    private static void dropOldest(Path folder) throws IOException {
        Map<Path, Long> times;
        try (Stream<Path> files = Files.list(folder)) {
            times = files.filter(file -> file.toString().endsWith(SUFFIX))
                    .collect(
                            Collectors.toMap(file -> file, file -> file.toFile().lastModified(), Math::max));
        }
        for (Map.Entry<Path, Long> old : times.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .skip(MAX_FILES)
                .toList()) {
            Files.deleteIfExists(old.getKey());
        }
    }

    private static byte[] hash(String text, byte[] bytes) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(text.getBytes(StandardCharsets.UTF_8));
            return digest.digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }

    private static void log(String message, Exception cause) {
        System.getLogger(KernelCache.class.getName()).log(QUIET, message, cause);
    }
}
