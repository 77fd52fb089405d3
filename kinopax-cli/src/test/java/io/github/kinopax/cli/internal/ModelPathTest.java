package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.kinopax;
import static io.github.kinopax.cli.internal.Shell.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelPathTest {
    private static final String PUCK = """
            import io.github.kinopax.api.*;
            import java.util.List;

            public class Puck implements Dynamics {
                public Space states() { return Space.of(Coordinate.position("x"), Coordinate.position("y")); }
                public Space controls() { return Space.of(Coordinate.bounded("a", 1), Coordinate.bounded("b", 1)); }
                public List<Expr> derivative(Variables x, Variables u) { return u.values(); }
            }
            """;

    private static final String RINK = """
            environment: {min: [0, 0], max: [4, 4]}
            robots: [{type: puck, start: [1, 1], goal: [3, 3], goal_radius: 0.3}]
            """;

    @TempDir
    Path folder;

    @Test
    void plansAndChecksWithAModelFromAJar() throws IOException {
        Path jar = jar("Puck");
        Path problem = write(folder, "rink.yaml", RINK);
        Path result = folder.resolve("plan.yaml");
        kinopax("plan", problem).assertRefused(2, "unknown model 'puck'");
        kinopax("plan", problem, "--model-path", jar, "--out", result).assertStatus(0);
        kinopax("check", problem, result, "--model-path", jar.getParent()).assertStatus(0);
        assertThat(kinopax("models", "--model-path", jar).out()).contains("puck", "quadcopter");
    }

    @Test
    void plansAndBenchmarksWithAPlannerFromAJar() throws IOException {
        Path classes = folder.resolve("classes");
        write(
                Files.createDirectories(classes.resolve("META-INF/services")),
                "io.github.kinopax.api.planner.Algorithm",
                "io.github.kinopax.examples.rrt.Rrt");
        run(
                "javac",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString(),
                "../examples/rrt/src/main/java/io/github/kinopax/examples/rrt/Rrt.java");
        Path problem = write(folder, "wall.yaml", Shell.WALL);
        kinopax("plan", problem, "--planner", "rrt").assertRefused(2, "unknown planner 'rrt'");
        assertThat(kinopax("plan", problem, "--planner=rrt", "--set=controls=4", "--model-path", classes)
                        .out())
                .contains("solved", "rrt on cpu");
        assertThat(kinopax("plan", problem, "--model-path", classes).out()).contains("guided on cpu");
        Shell.Outcome bench = kinopax(
                "bench",
                problem,
                "--runs=2",
                "--warm-up=0",
                "--keep-world",
                "--sweep=planner=rrt,guided",
                "--model-path",
                classes);
        bench.assertStatus(0);
        assertThat(bench.out()).containsPattern("planner=rrt +rrt +cpu +2/2");
    }

    @Test
    void refusesAJarWithoutAWorkingModel() throws IOException {
        kinopax("models", "--model-path", jar("Absent")).assertRefused(2, "puck.jar", "Absent");
        kinopax("models", "--model-path", jar("")).assertRefused(2, "puck.jar", "META-INF/services");
    }

    private Path jar(String listed) throws IOException {
        Path classes = folder.resolve("classes");
        write(Files.createDirectories(classes.resolve("META-INF/services")), "io.github.kinopax.api.Dynamics", listed);
        Path jar = Files.createDirectories(folder.resolve("jars")).resolve("puck.jar");
        String source = write(folder, "Puck.java", PUCK).toString();
        run("javac", "-cp", System.getProperty("java.class.path"), "-d", classes.toString(), source);
        run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static void run(String tool, String... args) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
                .isZero();
    }
}
