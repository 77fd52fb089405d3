package io.github.kinopax.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.graph.Graph;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** A folder that starts out with copies of the stored files, and ways to change and read them. */
abstract class FileTestBase {
    static final Path STORED = Path.of("src/test/resources/format-1");
    static final Dynamics CART = ModelFile.read(STORED.resolve("model.yaml"));

    @TempDir
    Path folder;

    @BeforeEach
    void copyStoredFiles() throws IOException {
        try (Stream<Path> files = Files.list(STORED)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    static String stored(String name) {
        return text(STORED.resolve(name));
    }

    static String text(Path file) {
        try {
            return Files.readString(file).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path write(String name, String text) {
        return write(name, text.getBytes(UTF_8));
    }

    Path write(String name, byte[] bytes) {
        try {
            Files.deleteIfExists(folder.resolve(name));
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a stored file with one passage replaced. */
    Path edited(String name, String passage, String replacement) {
        assertThat(stored(name)).contains(passage);
        return write(name, stored(name).replace(passage, replacement));
    }

    /** Writes a problem in 3D whose obstacles are the boxes of a CSV file, or else the points of a cloud. */
    Path problemAmong(String file) {
        String obstacles = file.endsWith(".csv")
                ? "obstacles_csv: " + file
                : "obstacles: [{type: point_cloud, radius: 0.5, file: " + file + "}]";
        return write(file + ".yaml", """
                environment: {min: [0, 0, 0], max: [9, 9, 9], %s}
                robots: [{type: cart, start: [0, 0, 0, 0], goal: [1, 1, 0, 0]}]
                """.formatted(obstacles));
    }

    static ProblemFile read(Path problem) {
        return ProblemFile.read(problem, List.of(CART));
    }

    /** Returns the one-line message of a refusal, without the folder. */
    String refusal(Executable reading) {
        String message = assertThrows(InvalidInputException.class, reading).getMessage();
        assertThat(message).hasLineCount(1);
        return message.replace(folder + File.separator, "");
    }

    /** Returns each obstacle as its lower corner, its upper corner and its radius. */
    static double[][] obstacles(ProblemFile file) {
        World world = file.problem().world();
        double[][] rows = new double[world.obstacleCount()][7];
        for (int i = 0; i < rows.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                rows[i][axis] = world.obstacleMin(i, axis);
                rows[i][3 + axis] = world.obstacleMax(i, axis);
            }
            rows[i][6] = world.obstacleRadius(i);
        }
        return rows;
    }

    /** Evaluates expressions of a model at a state followed by a control. */
    static double[] evaluate(Dynamics model, BiFunction<Variables, Variables, List<Expr>> outputs, double... at) {
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        List<Expr> inputs = new ArrayList<>(x.values());
        inputs.addAll(u.values());
        return new Graph(inputs, outputs.apply(x, u)).evaluate(at);
    }
}
