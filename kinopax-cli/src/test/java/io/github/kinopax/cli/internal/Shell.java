package io.github.kinopax.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.core.KinoPax;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Runs the command in this JVM, on the CPU backend and any that a test adds. */
final class Shell {
    /** A point mass that must pass a wall. The start is on line 8. */
    static final String WALL = """
            environment:
              min: [0, 0, 0]
              max: [1, 1, 1]
              obstacles:
                - {type: box, center: [0.5, 0.3, 0.5], size: [0.1, 0.6, 1]}
            robots:
              - type: double_integrator
                start: [0.2, 0.2, 0.5, 0, 0, 0]
                goal: [0.8, 0.2, 0.5]
                goal_radius: 0.1
            """;

    /** The same with no way past the wall. It is turned, so that no proof ends the search. */
    static final String SEALED = WALL.replace("[0.1, 0.6, 1]", "[0.1, 2, 2], heading: 0.01");

    record Outcome(int status, String out, String err) {
        void assertStatus(int expected) {
            assertThat(status).as("%s%s", out, err).isEqualTo(expected);
        }

        void assertRefused(int expected, String... phrases) {
            assertStatus(expected);
            assertThat(out).isEmpty();
            assertThat(err).hasLineCount(1).startsWith("kinopax: ").contains(phrases);
        }
    }

    final Interruption interruption = new Interruption();
    private final List<Backend> backends = new ArrayList<>(KinoPax.backends());
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private boolean watched;

    Shell() {
        backends.removeIf(backend -> !backend.name().equals("cpu"));
    }

    static Outcome kinopax(Object... args) {
        return new Shell().run(args);
    }

    Shell with(Backend backend) {
        backends.add(backend);
        return this;
    }

    Shell onTerminal() {
        watched = true;
        return this;
    }

    Outcome run(Object... args) {

        Terminal terminal = new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), watched);
        int status = new Cli(() -> backends, terminal, interruption)
                .run(Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    /** Runs the command, and presses Ctrl-C once it has printed a phrase on its terminal. */
    Outcome runUntil(String phrase, Object... args) throws InterruptedException {
        Thread user = new Thread(() -> {
            try {
                while (!err.toString().contains(phrase)) {
                    Thread.sleep(10);
                }
                interruption.request();
            } catch (InterruptedException commandEnded) {
                // The test's assertions say what is missing.
            }
        });
        user.start();
        Outcome outcome = onTerminal().run(args);
        user.interrupt();
        user.join();
        return outcome;
    }

    static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a part of a YAML or JSON file, by keys and indices. */
    static Object read(Path file, Object... steps) throws IOException {
        Object node = new Load(LoadSettings.builder().build()).loadFromString(Files.readString(file));
        for (Object step : steps) {
            node = step instanceof Integer index ? ((List<?>) node).get(index) : ((Map<?, ?>) node).get(step);
        }
        return node;
    }

    static int size(Path file, Object... steps) throws IOException {
        return ((List<?>) read(file, steps)).size();
    }
}
