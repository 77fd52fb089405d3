package io.github.kinopax.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A process that a test has started. */
final class Program {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    static final String VERSION = System.getProperty("kinopax.version");

    private static final long MINUTES_ALLOWED = 10;

    private final Process process;
    private final Path out;
    private final Path err;

    record Outcome(int status, String out, String err) {
        Outcome expect(int expected) {
            assertThat(status).as("%s%s", out, err).isEqualTo(expected);
            return this;
        }
    }

    /** Starts a command in a folder, where it also keeps its output. */
    Program(Path folder, Map<String, String> environment, Object... command) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // The JVM announces this variable on standard error, which tests expect to be empty.
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        // A build that a test starts must never run that test again.
        builder.environment().remove("CI");
        builder.environment().put("JAVA_HOME", Jdks.current().toString());
        builder.environment().putAll(environment);
        process = builder.start();
        process.getOutputStream().close();
    }

    static Outcome run(Path folder, Object... command) throws IOException, InterruptedException {
        return new Program(folder, Map.of(), command).await();
    }

    static boolean isInstalled(String name) {
        return Arrays.stream(System.getenv("PATH").split(System.getProperty("path.separator"), -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    }

    /** Waits until standard error holds a phrase, and then asks the process to end. */
    Outcome terminateAfter(String phrase) throws IOException, InterruptedException {
        while (process.isAlive() && !Files.readString(err).contains(phrase)) {
            Thread.sleep(20);
        }
        process.toHandle().destroy();
        return await();
    }

    Outcome await() throws IOException, InterruptedException {
        if (!process.waitFor(MINUTES_ALLOWED, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
