package io.github.kinopax.dist;

import static io.github.kinopax.dist.Program.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.dist.Program.Outcome;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stranger's first steps with a clone of the last commit: installing it, depending on it, and its launcher. */
@EnabledIfEnvironmentVariable(
        named = "CI",
        matches = "true",
        disabledReason = "needs CI=true, as it builds the project again")
class CloneIT {
    private static final Path GROUP = Path.of("io/github/kinopax");
    private static final String EXAMPLE = "examples/problems/quadcopter-city.yaml";

    @TempDir
    static Path folder;

    static Path clone;
    static Path repository;
    static Path robot;

    @BeforeAll
    static void installAndDependOnIt() throws Exception {
        clone = folder.resolve("a clone");
        repository = folder.resolve("repository");
        robot = clone.resolve("kinopax-dist/src/test/robot");
        run(folder, "git", "clone", "file://" + Program.CHECKOUT, clone).expect(0);
        mirrorAllButOurs(Path.of(System.getProperty("kinopax.repository")), repository, GROUP);
        String privateRepository = "-Dmaven.repo.local=" + repository;
        run(clone, "mvn", "-B", "-q", privateRepository, "-DskipTests", "install")
                .expect(0);
        run(robot, "mvn", "-B", "-q", privateRepository, "-Dkinopax.version=" + Program.VERSION, "compile")
                .expect(0);
    }

    /** Links to the user's downloads, so that none is repeated, and leaves their copy of our artifacts alone. */
    private static void mirrorAllButOurs(Path from, Path to, Path ours) throws IOException {
        Files.createDirectories(to);
        Path next = ours.getName(0);
        if (Files.isDirectory(from)) {
            for (Path entry : list(from)) {
                if (!entry.endsWith(next)) {
                    Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
                }
            }
        }
        if (ours.getNameCount() > 1) {
            mirrorAllButOurs(from.resolve(next), to.resolve(next), ours.subpath(1, ours.getNameCount()));
        }
    }

    /** JUnit would warn of each link as it cleans up. */
    @AfterAll
    static void unlink() throws IOException {
        try (Stream<Path> entries = Files.walk(folder)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.toList();
        }
    }

    @ParameterizedTest(name = "on a second JDK: {0}")
    @ValueSource(booleans = {false, true})
    void aSeparateProjectPlansFromTheClassPathAndTheModulePath(boolean second) throws Exception {
        Path java = Jdks.pick(second).resolve("bin/java");
        String vector = "--add-modules=jdk.incubator.vector";
        String classPath = "target/classes" + File.pathSeparator + "target/dependency/*";
        String modulePath = "target/classes" + File.pathSeparator + "target/dependency";
        Path problem = clone.resolve(EXAMPLE);

        Outcome plain = run(robot, java, "-cp", classPath, "org.example.robot.Robot", problem);
        Outcome modular = run(robot, java, vector, "-p", modulePath, "-m", "robot/org.example.robot.Robot", problem);

        assertThat(plain.expect(0).out()).startsWith("SOLVED on cpu");
        assertThat(modular.expect(0).out()).isEqualTo(plain.out());
    }

    @Test
    void aSeparateProjectGetsOnlyWhatItAsksFor() {
        assertThat(robot.resolve("target/dependency").toFile().list())
                .anyMatch(jar -> jar.startsWith("kinopax-cpu"))
                .noneMatch(jar -> jar.matches(".*(guice|guava|picocli|jocl|jcuda|jna|junit).*"));
    }

    @Test
    void everyInstalledJarIsInTheBomWithSourcesJavadocAndAModuleName() throws IOException {
        List<Path> libraries = list(repository.resolve(GROUP)).stream()
                .filter(artifact -> !artifact.endsWith("kinopax-bom") && !artifact.endsWith("kinopax-parent"))
                .toList();
        assertThat(libraries).anyMatch(artifact -> artifact.endsWith("kinopax-core"));
        for (Path library : libraries) {
            String name = library.getFileName().toString();
            String stem = library.resolve(Program.VERSION).resolve(name) + "-" + Program.VERSION;
            assertThat(clone.resolve("kinopax-bom/pom.xml")).content().contains(">" + name + "<");
            assertThat(Path.of(stem + "-sources.jar")).isNotEmptyFile();
            assertThat(Path.of(stem + "-javadoc.jar")).isNotEmptyFile();
            assertThat(ModuleFinder.of(Path.of(stem + ".jar")).find("io.github." + name.replace('-', '.')))
                    .isPresent();
        }
    }

    @Test
    void theLauncherBuildsQuietlyOnceAndAgainAfterAChange() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("kinopax"), clone.resolve("kinopax"));
        Program first = new Program(folder, Map.of(), link, "plan", clone.resolve(EXAMPLE));
        Program second = new Program(folder, Map.of(), link, "models");
        for (Outcome outcome : List.of(first.await(), second.await())) {
            assertThat(outcome.expect(0).err()).isEmpty();
            assertThat(outcome.out()).contains("quadcopter").doesNotContain("INFO");
        }

        Path log = clone.resolve("target/app.log");
        FileTime built = Files.getLastModifiedTime(log);
        run(folder, link, "models").expect(0);
        assertThat(Files.getLastModifiedTime(log)).isEqualTo(built);

        Path source = clone.resolve("kinopax-cli/src/main/java/io/github/kinopax/cli/internal/ModelsCommand.java");
        String original = Files.readString(source);
        Files.writeString(source, original + "}");
        assertThat(run(folder, link, "models").expect(3).err()).hasLineCount(1).contains("ModelsCommand.java");
        Files.writeString(source, original.replace("\"controls\"", "\"inputs\""));
        assertThat(run(folder, link, "models").expect(0).out()).contains("inputs");
    }
}
