package io.github.kinopax.io;

import static io.github.kinopax.io.StoredFormatTest.PLAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Origin;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class ResultFileTest extends FileTestBase {
    private static final Origin ORIGIN = new Origin("cart", "guided", "cpu", 7, Map.of("max-branching", "16"));
    private static final Stats STATS = new Stats(12.5, 0.75, 3, 40, 500);
    static final PlanResult SOLVED = PlanResult.solved(ORIGIN, STATS, PLAN, 1e10, true);
    static final PlanResult UNSOLVED = PlanResult.unsolved(ORIGIN, STATS, Status.TREE_FULL);
    static final Map<String, String> OPTIONS = Map.of("goal-tolerance", "1e-5", "cost", "1 + force^2");

    private static final String ROWS =
            "states: [[-4, 1, 0, 0], [-3.5, 1, 1e-07, 0.5], [-3, 1.25, 0.1, 1]]," + " actions: [[4, 0], [-2.5, 0.75]]";

    @ParameterizedTest
    @ValueSource(strings = {"yaml", "csv"})
    void writesWhatTheStoredFileHolds(String extension) {
        Path path = folder.resolve("new/folder/out." + extension);
        ResultFile.write(path, SOLVED, CART, OPTIONS);

        assertThat(text(path)).isEqualTo(stored("result." + extension));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.yaml", "out.YML", "out.json", "out.csv"})
    void everyNumberReadsBackExactly(String name) {
        Random random = new Random(1);
        var numbers = DoubleStream.concat(
                        DoubleStream.of(-0.0, Double.MIN_VALUE, Double.MAX_VALUE, 1e22, 2e-3, 1e7),
                        DoubleStream.generate(() -> Double.longBitsToDouble(random.nextLong())))
                .filter(Double::isFinite)
                .iterator();
        List<double[]> states = Stream.generate(() ->
                        DoubleStream.generate(numbers::nextDouble).limit(4).toArray())
                .limit(301)
                .toList();
        List<double[]> actions = Stream.generate(() ->
                        DoubleStream.generate(numbers::nextDouble).limit(2).toArray())
                .limit(300)
                .toList();
        Trajectory plan = new Trajectory(CART.states(), CART.controls(), 0.25, states, actions);
        Path path = folder.resolve(name);
        ResultFile.write(path, PlanResult.solved(ORIGIN, STATS, plan, 1, false));

        assertThat(ResultFile.read(path, CART)).contains(plan);
        // YAML 1.1 takes an exponent without a sign or without a dot before it for text.
        assertThat(text(path)).doesNotContainPattern("\\d[eE]\\d").doesNotContainPattern("[^.\\d]\\d+[eE][-+]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.yaml", "out.json", "out.csv"})
    void aFailureIsWrittenToo(String name) {
        ResultFile.write(folder.resolve(name), UNSOLVED);
        assertThat(ResultFile.read(folder.resolve(name), CART)).isEmpty();

        ResultFile.write(folder.resolve(name), UNSOLVED, CART, OPTIONS);
        assertThat(ResultFile.read(folder.resolve(name), CART)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"no", "null", "12", "a: b # c", "\"quoted\" \\ back", "two\nlines\u2028", "größe 🚁", "*a", ""})
    void aNameStaysText(String name) {
        for (Path path : List.of(folder.resolve("out.yaml"), folder.resolve("out.json"))) {
            ResultFile.write(path, PlanResult.unsolved(new Origin(name, "a", "b", 1, Map.of()), STATS, Status.TIMEOUT));
            Map<?, ?> loaded = (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(text(path));

            assertThat(loaded.get("model")).isEqualTo(name);
        }
    }

    @Test
    void aNameIsNoFormulaInASpreadsheet() {
        Space states = Space.of(Stream.of("=1+1", " @a", "time", "a,\"b\"", "b;=2", "c\n-3")
                .map(Coordinate::angle)
                .toArray(Coordinate[]::new));
        Trajectory plan = new Trajectory(
                states, Space.of(Coordinate.angle("+u")), 1, List.<double[]>of(new double[6]), List.of());

        assertThat(TrajectoryText.csv(plan).lines().findFirst())
                .contains("time,\"'=1+1\",\"'@a\",time_,\"a,\"\"b\"\"\",\"b;'=2\",\"c\\u000a-3\",\"'+u\"");
    }

    @Test
    void omplsMatrixHasTheActionThatLedToEachState() {
        assertThat(TrajectoryText.omplMatrix(PLAN)).isEqualTo("""
                -4.0 1.0 0.0 0.0 0.0 0.0 0.0
                -3.5 1.0 1.0e-7 0.5 4.0 0.0 0.25
                -3.0 1.25 0.1 1.0 -2.5 0.75 0.25
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{%s}",
                "{time_stamp: 1, feasible: 1, start: [0], goal: [0], num_states: 3, num_times: 0, info: , time: 2, %s}",
                "{result: {%s}}",
                "{cost: 1, result: [{%s}]}",
                "{times: [10, 10.250001, 10.5], %s}"
            })
    void readsDynobenchsLayouts(String layout) {
        assertThat(ResultFile.read(write("r.yaml", layout.formatted(ROWS)), CART))
                .contains(PLAN);
    }

    @Test
    void timesReplaceTheModelsStep() {
        Path even = write("even.yaml", "{times: [0, 2, 4], " + ROWS + "}");
        Path uneven = write("uneven.yaml", "{times: [0, 1, 4], " + ROWS + "}");

        assertThat(ResultFile.read(even, CART).orElseThrow().dt()).isEqualTo(2);
        assertThat(ResultFile.readTimed(uneven, CART).orElseThrow().unevenTimes())
                .containsExactly(0.0, 1.0, 4.0);
        assertThat(refusal(() -> ResultFile.read(uneven, CART))).contains("steps differ in length");
        assertThat(refusal(() -> ResultFile.read(write("r.yaml", "{times: [0, 2, 1], " + ROWS + "}"), CART)))
                .contains("the time falls from 2 to 1");
    }

    @Test
    void refusesAResultThatCouldBeMisread() {
        assertThat(refusal(() -> ResultFile.read(write("r.yaml", "{tiems: [0, 1, 4], " + ROWS + "}"), CART)))
                .contains("did you mean 'times'?");
        assertThat(refusal(() -> ResultFile.read(edited("result.yaml", "seed:", "sead:"), CART)))
                .contains("did you mean 'seed'?");
        assertThat(refusal(() -> ResultFile.read(edited("result.yaml", "  - [4.0, 0.0]\n", ""), CART)))
                .contains("3 states do not go with 1 actions");
        assertThat(refusal(() -> ResultFile.read(edited("result.yaml", "[4.0, 0.0]", "[4.0]"), CART)))
                .startsWith("result.yaml:20:5: 'actions' has 1 numbers; give 2: force, turn");
        assertThat(refusal(() -> ResultFile.read(edited("result.csv", "x,y", "y,x"), CART)))
                .contains("no header");
    }

    @Test
    void aRefusedWriteLeavesTheFolderAsItWas() throws IOException {
        Files.createDirectory(folder.resolve("taken.yaml"));
        String[] before = folder.toFile().list();

        assertThat(refusal(() -> ResultFile.write(folder.resolve("cloud.xyz"), SOLVED)))
                .contains("names no format");
        assertThat(refusal(() -> ResultFile.write(folder.resolve("taken.yaml"), SOLVED)))
                .contains("is a folder");
        assertThat(refusal(() -> ResultFile.write(folder.resolve("cloud.xyz/a.yaml"), SOLVED)))
                .contains("no folder");
        assertThat(refusal(() -> ResultFile.write(folder.resolve("a".repeat(300) + ".yaml"), SOLVED)))
                .contains("cannot be written");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
        assertThat(text(folder.resolve("cloud.xyz"))).isEqualTo(stored("cloud.xyz"));
    }

    @Test
    void replacingAFileKeepsItsLinkAndItsPermissions() throws IOException {
        assumeTrue(FileSystems.getDefault().supportedFileAttributeViews().contains("posix"), "needs POSIX permissions");
        Path target =
                Files.setPosixFilePermissions(write("old.yaml", "old"), PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.yaml"), target);
        ResultFile.write(link, SOLVED);

        assertThat(link).isSymbolicLink();
        assertThat(ResultFile.read(target, CART)).contains(PLAN);
        assertThat(Files.getPosixFilePermissions(target)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void anInterruptedThreadStillSavesItsResult() {
        Thread.currentThread().interrupt();
        try {
            ResultFile.write(folder.resolve("out.yaml"), SOLVED);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(ResultFile.read(folder.resolve("out.yaml"), CART)).contains(PLAN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.yaml", "out.json"})
    void theReasonAndTheWarningsReadBack(String name) {
        Path path = folder.resolve(name);
        List<String> warnings = List.of("C:\\a.csv:4: 'b', \"c\" # [d]", "no", "two\nlines, größe");
        ResultFile.write(path, UNSOLVED.withReason(warnings.get(0)).withWarnings(warnings));
        StoredResult unsolved = ResultFile.readStored(path, CART);
        Map<?, ?> loaded = (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(text(path));

        assertThat(unsolved.plan()).isEmpty();
        assertThat(unsolved.reason()).contains(warnings.get(0));
        assertThat(unsolved.warnings()).isEqualTo(warnings).isEqualTo(loaded.get("warnings"));

        ResultFile.write(path, SOLVED.withWarnings(warnings));
        assertThat(ResultFile.read(path, CART)).contains(PLAN);
        assertThat(ResultFile.readStored(path, CART).warnings()).isEqualTo(warnings);
        assertThat(text(path)).doesNotContain("reason");
    }

    @Test
    void otherResultsHaveNoReasonAndNoWarnings() {
        Path foreign = write("r.yaml", "{reason: {code: 3}, warnings: 0, " + ROWS + "}");
        for (Path path : List.of(foreign, folder.resolve("result.yaml"), folder.resolve("result.csv"))) {
            StoredResult result = ResultFile.readStored(path, CART);

            assertThat(result.plan().map(TimedPlan::trajectory)).contains(PLAN);
            assertThat(result.reason()).isEmpty();
            assertThat(result.warnings()).isEmpty();
        }
    }
}
