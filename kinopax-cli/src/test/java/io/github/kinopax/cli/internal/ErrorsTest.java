package io.github.kinopax.cli.internal;

import static io.github.kinopax.cli.internal.Shell.WALL;
import static io.github.kinopax.cli.internal.Shell.kinopax;
import static io.github.kinopax.cli.internal.Shell.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.cli.internal.Shell.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every failure is one line with the place, the cause and the remedy, and has its own exit status. */
class ErrorsTest {
    @TempDir
    Path folder;

    Path problem;

    @BeforeEach
    void writeProblem() {
        problem = write(folder, "wall.yaml", WALL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    [0.2, 0.2, 0.5,   | [0.5, 0.2, 0.5,   | bad.yaml:8 | obstacle
                    [0.2, 0.2, 0.5,   | [-3, 0.2, 0.5,    | bad.yaml:8 | outside
                    0, 0, 0]\\n    goal | 9, 0, 0]\\n    goal | bad.yaml:8 | vx
                    [0.2, 0.2, 0.5,   | [0.2, 0.2,        | bad.yaml:8 | 6
                    [0.2, 0.2, 0.5,   | [.nan, 0.2, 0.5,  | bad.yaml:8 | finite
                    [0.8, 0.2, 0.5]   | [.inf, 0.2, 0.5]  | bad.yaml:9 | finite
                    double_integrator | double_integrater | bad.yaml:7 | did you mean 'double_integrator'
                    goal_radius       | goal_raduis       | bad.yaml:10 | did you mean 'goal_radius'
                    """)
    void refusesABadProblemAtItsLine(String good, String bad, String place, String cause) {
        Path file = write(folder, "bad.yaml", WALL.replace(good.translateEscapes(), bad.translateEscapes()));
        Path result = folder.resolve("plan.yaml");
        kinopax("plan", file, "--out", result).assertRefused(2, place, cause);
        assertThat(result).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', delimiter = '|', textBlock = """
                    plan --set epsilom=0.1         | unknown setting 'epsilom'; did you mean 'epsilon'?
                    plan --set epsilon=NaN         | epsilon
                    plan --set epsilon             | NAME=VALUE
                    plan --planner rrt             | unknown planner 'rrt'; choose from auto
                    plan --backend vulkan          | unknown backend 'vulkan'
                    plan --preset papr             | did you mean 'paper'?
                    plan --time-limit NaN          | '--time-limit': 'NaN' is not a finite number
                    plan --time-limit -1           | '--time-limit': '-1' is not a finite number of 0 or more
                    plan --time-limit 5d           | '--time-limit'
                    plan --goal-tolerance 0        | '--goal-tolerance': '0' is not a finite number above 0
                    plan --margin 1e999            | '--margin'
                    plan --threads 0               | '--threads'
                    plan --threads 1.5             | '--threads'
                    plan --seed one                | '--seed'
                    plan --tim-limit 3             | did you mean '--time-limit'?
                    plan --out                     | '--out'
                    plan --out plan.xml            | --out plan.xml: the extension names no format
                    plan second.yaml               | 'second.yaml' is one argument too many
                    plan --model-path absent.jar   | --model-path absent.jar: no such file
                    check                          | 'RESULT'
                    check absent.yaml              | absent.yaml
                    check a.yaml --tolerances lax  | '--tolerances'
                    view                           | '--out
                    bench --runs 0                 | '--runs'
                    bench --sweep epsilon          | NAME=VALUE,VALUE
                    bench --sweep epsilon=0.1,much | epsilon
                    bench --sweep threads=1,two    | threads=two
                    bench absent.yaml              | absent.yaml
                    plna                           | unknown command 'plna'; did you mean 'plan'?
                    """)
    void refusesBadUsage(String line, String phrase) {
        List<Object> args = new ArrayList<>(List.of(line.split(" ", -1)));
        args.add(1, problem);
        kinopax(args.toArray()).assertRefused(2, phrase);
    }

    @Test
    void refusesAMissingFileInOneLineWhateverItsName() {
        kinopax("plan", folder.resolve("two\nlines.yaml")).assertRefused(2, "lines.yaml");
    }

    @Test
    void refusesAnOutputThatCannotBeWrittenBeforePlanning() {
        Shell shell = new Shell().with(BrokenBackend.unavailable("it was asked to plan"));
        shell.run("plan", problem, "--backend=broken", "--out", problem.resolve("plan.yaml"))
                .assertRefused(2, "cannot be written");
        kinopax("bench", problem, "--json", folder).assertRefused(2, "is a folder");
        kinopax("bench", problem, "--save", problem).assertRefused(2, "cannot be written");
    }

    @Test
    void neverOverwritesAnInputOrOneOutputWithAnother() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.yaml"), problem);
        kinopax("plan", problem, "--out", link).assertRefused(2, "overwrite an input");
        kinopax("bench", problem, "--json", problem).assertRefused(2, "overwrite an input");
        assertThat(problem).hasContent(WALL);

        Path table = write(folder, "forest.csv", "0.9,0.9,0.9,1,1,1\n");
        Path forest = write(folder, "forest.yaml", WALL.replace("robots:", "  obstacles_csv: forest.csv\nrobots:"));
        kinopax("plan", forest, "--out", table).assertRefused(2, "overwrite an input");

        Path report = folder.resolve("report");
        kinopax("bench", problem, "--json", report, "--ompl-log", report).assertRefused(2, "named twice");
        Path twin = write(Files.createDirectory(folder.resolve("other")), "wall.yaml", WALL);
        kinopax("bench", problem, twin, "--save", report).assertRefused(2, "the same names");
    }

    @Test
    void aNamedBackendOrDeviceThatIsUnavailableIsNeverReplaced() {
        new Shell()
                .with(BrokenBackend.unavailable("no driver; install one"))
                .run("plan", problem, "--backend", "broken")
                .assertRefused(3, "no driver; install one");
        kinopax("plan", problem, "--backend", "cpu", "--device", 5).assertRefused(3, "no device '5'");
    }

    @Test
    void aFailureShowsItsStackTraceOnlyOnRequest() {
        Runnable deviceFails = () -> {
            throw new BackendException("the build failed:\nline 1");
        };
        failWith(deviceFails).assertRefused(3, "the build failed: line 1");
        assertThat(failWith(deviceFails, "--debug").err()).contains("\tat io.github.kinopax");
    }

    @Test
    void aBugAndAFullHeapAreOneLineToo() {
        failWith(() -> List.of().iterator().next()).assertRefused(3, "NoSuchElementException", "--debug");
        failWith(() -> {
                    throw new OutOfMemoryError();
                })
                .assertRefused(3, "out of memory", "KINOPAX_OPTS=-Xmx");
    }

    private Outcome failWith(Runnable failure, String... more) {
        List<Object> args = new ArrayList<>(List.of("plan", problem, "--backend=broken"));
        args.addAll(List.of(more));
        return new Shell().with(BrokenBackend.failing(failure)).run(args.toArray());
    }
}
