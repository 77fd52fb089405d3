package io.github.kinopax.device.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.backend.BackendException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelCacheTest {
    private final AtomicInteger builds = new AtomicInteger();

    @TempDir
    Path folder;

    @Test
    void buildsOnceForEachKey() {
        use(folder, "a", "bc");
        use(folder, "a", "bc");
        assertThat(builds).hasValue(1);
        use(folder, "ab", "c");
        assertThat(builds).hasValue(2);
    }

    @Test
    void neverLoadsAFileThatIsCutShortChangedOrAnothers() throws IOException {
        use(folder, "other");
        byte[] anothers = Files.readAllBytes(files()[0].toPath());
        Files.delete(files()[0].toPath());
        use(folder, "a");
        Path file = files()[0].toPath();
        byte[] whole = Files.readAllBytes(file);
        byte[] changed = whole.clone();
        changed[whole.length - 1] ^= 1;
        for (byte[] damaged :
                List.of(new byte[0], Arrays.copyOf(whole, 7), Arrays.copyOf(whole, 99), changed, anothers)) {
            Files.write(file, damaged);
            use(folder, "a");
            assertThat(file).hasBinaryContent(whole);
        }
        assertThat(builds).hasValue(7);
    }

    @Test
    void buildsAfreshWhatTheDriverRefuses() {
        use(folder, "a");
        new KernelCache(folder)
                .loadOrBuild(
                        List.of("a"),
                        binary -> {
                            throw new BackendException("too old");
                        },
                        () -> build("a"));
        assertThat(builds).hasValue(2);
    }

    @Test
    void worksWithoutAFolderThatItCanWrite() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        use(file, "a");
        use(file.resolve("below"), "a");
        assertThat(builds).hasValue(2);
    }

    @Test
    void racingWritersLeaveWholeFilesAndNoDrafts() {
        IntStream.range(0, 400).parallel().forEach(i -> use(folder, "key " + i % 20));
        assertThat(files()).hasSize(20);
        builds.set(0);
        IntStream.range(0, 20).forEach(i -> use(folder, "key " + i));
        assertThat(builds).hasValue(0);
    }

    @Test
    void dropsTheOldestFilesOfItsOwnOnly() throws IOException {
        use(folder, "oldest");
        File oldest = files()[0];
        File foreign = Files.createFile(folder.resolve("notes.txt")).toFile();
        assertThat(oldest.setLastModified(0) && foreign.setLastModified(0)).isTrue();
        IntStream.range(0, KernelCache.MAX_FILES).forEach(i -> use(folder, "key " + i));
        assertThat(files()).hasSize(KernelCache.MAX_FILES + 1).contains(foreign).doesNotContain(oldest);
    }

    private File[] files() {
        return folder.toFile().listFiles();
    }

    private void use(Path place, String... key) {
        new KernelCache(place)
                .loadOrBuild(List.of(key), binary -> assertThat(binary).isEqualTo(binaryOf(key)), () -> build(key));
    }

    private byte[] build(String... key) {
        builds.incrementAndGet();
        return binaryOf(key);
    }

    private static byte[] binaryOf(String... key) {
        byte[] binary = new byte[5000];
        new Random(Arrays.hashCode(key)).nextBytes(binary);
        return binary;
    }
}
