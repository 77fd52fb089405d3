package io.github.kinopax.tests.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs other processes, each in a folder of the test's, and fails if they do. */
public final class Fork {
    private static final int PATIENCE_MINUTES = 20;

    private Fork() {}

    /** Returns the output of a class's main in a new JVM, whose environment has only a path, caches and the extras. */
    public static String java(Path folder, Map<String, String> extras, Class<?> main, String... arguments) {
        return java(folder, extras, List.of(), main, arguments);
    }

    public static String java(
            Path folder, Map<String, String> extras, List<String> options, Class<?> main, String... arguments) {
        List<String> line = new ArrayList<>();
        line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        line.addAll(options);
        line.addAll(List.of("-Xmx512m", "-cp", System.getProperty("java.class.path"), main.getName()));
        line.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(line);
        builder.environment().keySet().retainAll(List.of("PATH", "HOME", "XDG_CACHE_HOME", "SystemRoot"));
        builder.environment().put("KINOPAX_CACHE", folder.resolve("cache").toString());
        builder.environment().putAll(extras);
        return run(folder, builder);
    }

    /** Returns the output of a command. */
    public static String command(Path folder, String... line) {
        return run(folder, new ProcessBuilder(line));
    }

    private static String run(Path folder, ProcessBuilder builder) {
        try {
            Path log = Files.createTempFile(folder, "output", ".txt");
            Process process = builder.directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                boolean ended = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
                String output = Files.readString(log);
                assertThat(ended && process.exitValue() == 0).as(output).isTrue();
                return output;
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }
}
