package io.github.kinopax.cuda;

import io.github.kinopax.device.internal.UnpackedLibrary;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import jcuda.JCudaVersion;
import jcuda.LibUtils;

/** Looks for NVIDIA's files without loading any, since unpacking JCuda only to see it fail slows every cold start. */
final class SystemLibraries {
    static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
    static final String DRIVER = WINDOWS ? "nvcuda.dll" : "libcuda.so.1";
    private static final String NVRTC = WINDOWS ? "nvrtc64_120_0.dll" : "libnvrtc.so.12";

    /** The index of all that the Linux loader finds outside its search path. */
    private static final Path LOADER_CACHE = Path.of("/etc/ld.so.cache");

    private static final List<String> UNINDEXED_FOLDERS =
            List.of("/usr/lib", "/usr/lib64", "/usr/lib/x86_64-linux-gnu", "/usr/lib/aarch64-linux-gnu");

    private SystemLibraries() {}

    static boolean mayHaveDriver() {
        return mayHave(DRIVER);
    }

    static boolean mayHaveNvrtc() {
        return mayHave(NVRTC);
    }

    /** Makes sure that JCuda will find one of its native libraries whole. */
    static void unpack(String library) {
        String name = LibUtils.createPlatformLibraryName(library + "-" + JCudaVersion.get());
        UnpackedLibrary.prepare(LibUtils.class, LibUtils.createLibraryFileName(name));
    }

    /** Returns the folders that an environment variable lists. */
    static Stream<String> foldersOf(String variable) {
        return Arrays.stream(System.getenv().getOrDefault(variable, "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty());
    }

    private static boolean mayHave(String library) {
        Stream<String> folders = WINDOWS
                ? Stream.concat(foldersOf("SystemRoot").map(root -> root + "\\System32"), foldersOf("PATH"))
                : Stream.concat(foldersOf("LD_LIBRARY_PATH"), UNINDEXED_FOLDERS.stream());
        return folders.anyMatch(folder -> new File(folder, library).exists()) || isIndexed(library);
    }

    private static boolean isIndexed(String library) {
        try {
            return Files.readString(LOADER_CACHE, StandardCharsets.ISO_8859_1).contains(library + "\0");
        } catch (IOException e) {
            return false;
        }
    }
}
