package io.github.kinopax.dist;

import static io.github.kinopax.dist.Program.run;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinopax.dist.Program.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked outside the checkout and run as a user would. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs Unix, for the launcher")
class ArchiveIT {
    private static final String NAME = "kinopax-" + Program.VERSION;
    /** No way leads past its wall. It is turned, so that no proof ends the search. */
    private static final String SEALED = """
            environment: {min: [0, 0, 0], max: [1, 1, 1], obstacles: [{type: box, center: [0.5, 0, 0], size: [0.1, 3, 3], heading: 0.01}]}
            robots: [{type: double_integrator, start: [0.2, 0.2, 0.2, 0, 0, 0], goal: [0.8, 0.8, 0.8], goal_radius: 0.1}]
            """;

    @TempDir
    static Path folder;

    static Path home;
    static Path launcher;
    static Path example;
    static Path sealed;

    @BeforeAll
    static void unpack() throws Exception {
        Path destination = Files.createDirectory(folder.resolve("programs"));
        run(destination, "tar", "xzf", Path.of("target", NAME + ".tar.gz").toAbsolutePath())
                .expect(0);
        home = destination.resolve(NAME);
        launcher = Files.createSymbolicLink(folder.resolve("kinopax"), folder.relativize(home.resolve("bin/kinopax")));
        example = home.resolve("examples/problems/quadcopter-city.yaml");
        sealed = Files.writeString(folder.resolve("sealed.yaml"), SEALED);
    }

    @ParameterizedTest(name = "on a second JDK: {0}")
    @ValueSource(booleans = {false, true})
    void plansAnExampleFromArchivedClassesAndWithoutAWarning(boolean second) throws Exception {
        String log = "classes-" + second + ".log";
        Map<String, String> environment =
                Map.of("JAVA_HOME", Jdks.pick(second).toString(), "KINOPAX_OPTS", "-Xlog:class+load:file=" + log);

        Outcome planned = new Program(folder, environment, launcher, "plan", example, "--out", "plan.yaml")
                .await()
                .expect(0);

        assertThat(planned.out()).contains("solved");
        assertThat(planned.err()).isEmpty();
        assertThat(Files.readAllLines(folder.resolve(log)).stream()
                        .filter(line -> line.matches(".*\\.(Planner|ProblemFile) source.*")))
                .hasSize(2)
                .allMatch(line -> line.contains("shared objects file"));
        assertThat(folder.resolve(log))
                .as("the launcher knows the kernels by this name")
                .content()
                .contains(".cpu.Lanes", "jdk.incubator.vector.FloatVector");
        run(folder, launcher, "check", example, "plan.yaml").expect(0);
        Outcome probed = new Program(folder, environment, launcher, "backends").await();
        assertThat(probed.expect(0).out()).contains("cpu: available", "opencl: ", "cuda: ");
        assertThat(probed.err()).isEmpty();
        assertThatATruncatedArchiveIsIgnored(environment);
    }

    private static void assertThatATruncatedArchiveIsIgnored(Map<String, String> environment) throws Exception {
        Map<Path, byte[]> archives = new HashMap<>();
        try (Stream<Path> files = Files.list(home.resolve("cache"))) {
            for (Path archive : files.toList()) {
                byte[] whole = Files.readAllBytes(archive);
                archives.put(archive, whole);
                Files.delete(archive);
                Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
            }
        }
        Outcome outcome = new Program(folder, environment, launcher, "--version").await();
        for (Map.Entry<Path, byte[]> archive : archives.entrySet()) {
            Files.write(archive.getKey(), archive.getValue());
        }
        assertThat(outcome.expect(0).out()).startsWith("kinopax ").hasLineCount(1);
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void theReadmesCommandsRunInTheArchive() throws Exception {
        String commands =
                String.join("", Markdown.read(home.resolve("README.md")).blocks("sh"));

        assertThat(run(home, "bash", "-ec", commands).expect(0).out()).contains("solved", "planned ");
    }

    @Test
    void everyLinkLeadsToAFileAndAHeadingOfTheArchive() throws Exception {
        List<String> broken = new ArrayList<>();
        try (Stream<Path> files = Files.walk(home)) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                for (String link : Markdown.read(page).localLinks()) {
                    if (!leadsSomewhere(page, link)) {
                        broken.add(home.relativize(page) + ": " + link);
                    }
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static boolean leadsSomewhere(Path page, String link) throws IOException {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
        return target.startsWith(home)
                && Files.exists(target)
                && (parts.length == 1 || Markdown.read(target).anchors().contains(parts[1]));
    }

    @Test
    void theReadmeLinksToEveryPageOfTheManual() throws Exception {
        try (Stream<Path> files = Files.list(home.resolve("docs"))) {
            assertThat(files.filter(Files::isRegularFile).map(page -> "docs/" + page.getFileName()))
                    .isNotEmpty()
                    .isSubsetOf(Markdown.read(home.resolve("README.md")).localLinks());
        }
    }

    @Test
    void runsSmallBatchesOnPoclWithoutItsThreads() throws Exception {
        assumeTrue(
                run(folder, launcher, "backends").out().contains("Portable Computing Language"),
                "needs PoCL (apt-get install pocl-opencl-icd)");
        Outcome timed = run(folder, launcher, "bench", example, "--backend=opencl", "--runs=1", "--json=pocl.json");
        assertThat(timed.expect(0).err()).isEmpty();
        assertThat(folder.resolve("pocl.json")).content().containsPattern("\"device\": *\"(basic|cpu-minimal)");
    }

    @Test
    void anErrorIsOneLine() throws Exception {
        assertThat(run(folder, launcher, "plan", "absent.yaml").expect(2).err())
                .hasLineCount(1)
                .startsWith("kinopax: absent.yaml");
        Map<String, String> noJava = Map.of("JAVA_HOME", folder.toString());
        assertThat(new Program(folder, noJava, launcher, "models")
                        .await()
                        .expect(3)
                        .err())
                .hasLineCount(1)
                .contains("JAVA_HOME");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--preset=paper", "--planner=guided", "--planner=optimal", "--set=memoryMb=4000"})
    void aSmallHeapGivesAFullTree(String option) throws Exception {
        Map<String, String> small = Map.of("KINOPAX_OPTS", "-Xmx20m");
        Outcome outcome = new Program(folder, small, launcher, "plan", sealed, "--backend=cpu", option).await();
        assertThat(outcome.expect(1).out()).contains("tree_full", "-Xmx");
    }

    @Test
    void aSignalCancelsTheSearchAndTheResultIsStillWritten() throws Exception {
        Map<String, String> watched = Map.of("KINOPAX_OPTS", "-Dkinopax.terminal=true");
        new Program(folder, watched, launcher, "plan", sealed, "--out", "cancelled.yaml")
                .terminateAfter("no plan yet")
                .expect(1);
        assertThat(folder.resolve("cancelled.yaml")).content().contains("status: cancelled");
    }

    @Test
    void completesVerbsAndValues() throws Exception {
        String press = "source \"$0\"; COMP_WORDS=(kinopax \"$@\"); COMP_CWORD=$#; COMP_LINE=\"kinopax $*\";"
                + " _complete_kinopax; echo \"${COMPREPLY[@]}\"";
        Path script = home.resolve("completion/kinopax.bash");
        assertThat(run(folder, "bash", "-c", press, script, "che").out()).isEqualTo("check\n");
        assertThat(run(folder, "bash", "-c", press, script, "plan", "--planner", "gu")
                        .out())
                .isEqualTo("guided\n");
    }

    @Test
    void namesItsVersionAndHasAWindowsLauncher() throws Exception {
        assertThat(run(folder, launcher, "--version").expect(0).out()).startsWith("kinopax " + Program.VERSION);
        try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
            assertThat(zip.getInputStream(zip.getEntry(NAME + "/bin/kinopax.cmd")))
                    .asString(US_ASCII)
                    .startsWith("@echo off\r\n");
        }
    }

    @Test
    void omplLoadsTheLogWithTheValuesOfTheJson() throws Exception {
        assumeTrue(Program.isInstalled("ompl_benchmark_statistics"), "needs OMPL's tools (apt-get install ompl-demos)");
        Path awkward = Files.copy(sealed, folder.resolve("|>>> a'; b.yaml"));
        List<Object> bench = new ArrayList<>(List.of(launcher, "bench", example, awkward, "--runs=3", "--warm-up=0"));
        bench.addAll(List.of("--max-iterations=2000", "--json=runs.json", "--ompl-log=runs.log"));
        run(folder, bench.toArray()).expect(0);
        run(folder, "ompl_benchmark_statistics", "runs.log", "-d", "runs.db").expect(0);

        Path comparison = Path.of("src/test/resources/compare_ompl_database.py").toAbsolutePath();
        assertThat(run(folder, "python3", comparison, "runs.db", "runs.json")
                        .expect(0)
                        .out())
                .isEqualTo("6 runs agree, 3 of them solved\n");
    }
}
