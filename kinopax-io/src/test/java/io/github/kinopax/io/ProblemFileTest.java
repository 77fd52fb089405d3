package io.github.kinopax.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.World;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileTest extends FileTestBase {
    private static final String NAMED_GOAL = "goal: {x: 9, y: 7}\n    goal_tolerance: 0.5";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void readsEveryFileInAnyEncoding(String encoding, boolean marked) {
        for (String name : List.of("problem.yaml", "model.yaml", "boxes.csv", "cloud.xyz")) {
            String text = (marked ? "\uFEFF" : "")
                    + stored(name).replace("yard", "café €").replace("\n", "\r\n");
            write(name, text.getBytes(Charset.forName(encoding)));
        }
        ProblemFile file = read(folder.resolve("problem.yaml"));

        assertThat(file.name()).isEqualTo("café €");
        assertThat(obstacles(file)).isDeepEqualTo(StoredFormatTest.OBSTACLES);
    }

    static Stream<Named<UnaryOperator<String>>> spellings() {
        return Stream.of(
                Named.of("tabs for two spaces", text -> text.replace("  ", "\t")),
                Named.of("tabs for four spaces", text -> text.replace("    ", "\t")),
                Named.of("tabs after colons", text -> text.replace(": ", ":\t")),
                Named.of("no-break spaces", text -> text.replace(' ', '\u00a0')),
                Named.of("lone carriage returns", text -> text.replace('\n', '\r')),
                Named.of(
                        "capitals",
                        text -> text.toUpperCase(Locale.ROOT)
                                .replace("MODEL.YAML", "model.yaml")
                                .replace("CLOUD.XYZ", "cloud.xyz")
                                .replace("BOXES.CSV", "boxes.csv")),
                Named.of("document marks", text -> "---\n" + text + "---\n"),
                Named.of("other numerals", text -> text.replace("[-5, 0]", "['−5.', +.0e+3,]")),
                Named.of("a Windows path", text -> text.replace("boxes.csv", ".\\boxes.csv")),
                Named.of(
                        "a merge key",
                        text -> text.replace("- {type: sphere, center: [6", "- {<<: &ball {type: sphere}, center: [6")
                                .replace("{type: sphere, center: [7", "{<<: *ball, center: [7")));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsAFileAsPeopleTypeIt(UnaryOperator<String> spelling) {
        ProblemFile clean = read(folder.resolve("problem.yaml"));
        ProblemFile typed = read(write("typed.yaml", spelling.apply(stored("problem.yaml"))));

        assertThat(obstacles(typed)).isDeepEqualTo(StoredFormatTest.OBSTACLES);
        assertThat(typed.problem().world().min())
                .isEqualTo(clean.problem().world().min());
        assertThat(typed.problem().goal()).isEqualTo(clean.problem().goal());
        assertThat(typed.dynamics().parameters()).isEqualTo(clean.dynamics().parameters());
    }

    @Test
    void readsJsonWithTabsAndComments() {
        ProblemFile file = read(write("park.json", """
                {
                \t// no workspace
                \t"robots":[{"type":"CART","start":[1,2,0,0],"goal":[3,4,0,1e-1]}]
                }"""));

        assertThat(file.name()).isEqualTo("park");
        assertThat(file.problem().world()).isSameAs(World.none());
        assertThat(file.problem().goal()).isEqualTo(Goal.state(List.of(3.0, 4.0, 0.0, 0.1), 0.03));
    }

    @Test
    void aRadiusMakesTheGoalAPosition() {
        ProblemFile file = read(edited("problem.yaml", NAMED_GOAL, "goal: [9, 7]\n    goal_radius: 2"));

        assertThat(file.problem().goal()).isEqualTo(Goal.position(List.of(9.0, 7.0), 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            margin:         | margni:          | 19:5: unknown key 'margni'; did you mean 'margin'?
            obstacles_csv   | obstacle_csv     | 11:3: unknown key 'obstacle_csv'; did you mean 'obstacles_csv'?
            {mass: 4}       | {mas: 4}         | 14:18: unknown parameter 'mas'; did you mean 'mass'?
            model.yaml      | carts            | 13:11: unknown model 'carts'; did you mean 'cart'?
            model.yaml      | gone.yaml        | 13:11: gone.yaml: no such file
            {x: 9,          | {heding: 9,      | 17:12: unknown coordinate 'heding'; did you mean 'heading'?
            type: box       | type: bxo        | 7:14: unknown type of obstacle 'bxo'; did you mean 'box'?
            size: [1, 4]    | radius: 1        | 7:35: unknown key 'radius'
            size: [1, 4]    | size: [1, -4]    | 7:45: 'size' has '-4'; give 0 or more
            size: [0.5]     | size: [1, 2]     | 8:44: 'size' has a list of 2; give one number, the sphere's radius
            center: [2, 3]  | center: [2, 3, 1]| 7:27: 'center' has 3 numbers; give 2: x, y
            margin: 0.05    | start: [0]       | 19:5: 'start' is already given on line 15; keep one
            margin: 0.05    | Start: [0]       | 19:5: 'start' is already given on line 15; keep one
            margin: 0.05    | margin: 0,05     | 19:13: 'margin' has '0,05'; give a number with a decimal point
            margin: 0.05    | margin: .nan     | 19:13: 'margin' has '.nan'; give a finite number
            margin: 0.05    | margin: 1e999    | 19:13: 'margin' has '1e999'; give a finite number
            margin: 0.05    | margin: !!java 1 | 19:13: the tag '!!java' is not plain data
            margin: 0.05    | goal_radius: 1   | 18:21: 'goal_tolerance' is for a state and 'goal_radius' for a position
            {x: 9, y: 7}    | [9, 7]           | 17:11: the goal is a position, but has no 'goal_radius'
            [-4, 1, 0, 0]   | [-4, 1, 0]       | 15:12: 'start' has 3 numbers; give 4: x, y, heading, speed
            max: [10, 8]    | max: [10, 0]     | 4:8: the workspace from (-5, 0) to (10, 0) is empty
            max: [10, 8]    | max: [10, 8      | 6:12: not YAML or JSON
            {mass: 4}       | {mass: 0}        | 14:17: model.yaml:18:25: this divides by zero
            """)
    void namesThePlaceAndTheCause(String passage, String replacement, String message) {
        assertThat(refusal(() -> read(edited("problem.yaml", passage, replacement))))
                .startsWith("problem.yaml:" + message);
    }

    @Test
    void refusesAFileThatIsNoProblem() {
        assertThat(refusal(() -> read(folder.resolve("gone.yaml")))).startsWith("gone.yaml: no such file");
        assertThat(refusal(() -> read(folder))).contains("is a folder");
        assertThat(refusal(() -> read(write("a.yaml", "# nothing\n")))).contains("is empty");
        assertThat(refusal(() -> read(folder.resolve("result.yaml")))).contains("not a problem");
        assertThat(refusal(() -> read(write("a.yaml", "a: \"\\x")))).contains("backslash twice");
        assertThat(refusal(() -> read(write("a.yaml", "a: \"C:\\Users\\scans\""))))
                .contains("backslash twice");
        assertThat(refusal(() -> read(write("a.yaml", "a: 1\n---\nb: 2\n")))).contains("a second document");
        assertThat(refusal(() -> read(write("a.yaml", "PK\3\4".getBytes(UTF_8)))))
                .contains("workbook or an archive");
        assertThat(refusal(() -> read(write("a.yaml", "\"a\\e[2J\\nb\": 1")))).doesNotContain("\033");
    }

    @Test
    void knowsWhereEverythingCameFrom() {
        ProblemFile file = read(folder.resolve("problem.yaml"));
        World world = file.problem().world();

        assertThat(world.describe(1)).isEqualTo("obstacle 2 (problem.yaml:8)");
        assertThat(world.describe(4)).isEqualTo("obstacle 5 (cloud.xyz:4)");
        assertThat(world.describe(5)).isEqualTo("obstacle 6 (boxes.csv:2)");
        assertThat(file.locate(new InvalidInputException(Subject.START, "why"))).hasMessageEndingWith("yaml:15: why");
        assertThat(file.locate(new InvalidInputException(Subject.GOAL, "why"))).hasMessageEndingWith("yaml:17: why");
        assertThat(file.files().stream().map(Path::getFileName).map(Path::toString))
                .containsExactly("problem.yaml", "model.yaml", "cloud.xyz", "boxes.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5", "[0.5, 0.5]", "[0.5, .5, 0.50]"})
    void aSpheresSizeIsItsRadius(String size) {
        assertThat(obstacles(read(edited("problem.yaml", "size: [0.5]", "size: " + size))))
                .isDeepEqualTo(StoredFormatTest.OBSTACLES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            model.yaml | boat        | 13:11: unknown model 'boat'; did you mean 'boat.yaml'?
            model.yaml | fleet/Tug   | 13:11: unknown model 'fleet/Tug'; did you mean 'fleet/tug.yml'?
            model.yaml | boat.yml    | 13:11: boat.yml: no such file; did you mean 'boat.yaml'?
            boxes.csv  | boxes       | 11:18: boxes: no such file; did you mean 'boxes.csv'?
            model.yaml | boxes       | 13:11: unknown model 'boxes'; choose from cart, or write its equations
            model.yaml | yard        | 13:11: unknown model 'yard'; choose from cart, or write its equations
            """)
    void suggestsAnotherFileOfTheSameName(String passage, String replacement, String message) throws IOException {
        Files.createDirectory(folder.resolve("fleet"));
        write("fleet/tug.yml", stored("model.yaml"));
        write("boat.yaml", stored("model.yaml"));
        Path problem = write("yard.yaml", stored("problem.yaml").replace(passage, replacement));

        assertThat(refusal(() -> read(problem))).startsWith("yard.yaml:" + message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "robots: [{cables: 2, type: crane_2, start: [0], goal: [1]}]",
                "{joint_robot: [], robots: [{type: cart}, {type: crane_2}]}"
            })
    void aModelThatWeLackIsNamedBeforeItsKeys(String problem) {
        assertThat(refusal(() -> read(write("p.yaml", problem)))).contains("unknown model 'crane_2'");
    }

    @Test
    void knowsAModelFileOfDynobench() {
        Path model = write("model.yaml", "max_vel: 2\ndynamics: crane\n");

        assertThat(refusal(() -> read(folder.resolve("problem.yaml"))))
                .startsWith(
                        "model.yaml:2:11: this is one of Dynobench's model files, which has no equations for 'crane'");
        assertThat(refusal(() -> read(model))).contains("not a problem");
    }

    @Test
    void aRadiusNeedsAModelWithAPosition() {
        write(
                "model.yaml",
                "{parameters: {mass: 1}, states: {x: [-5, 9], y: [0, 9], a: angle, b: angle},"
                        + " controls: {u: [0, 1]}, equations: {x: u, y: u, a: 0, b: 0}}");

        assertThat(refusal(() -> read(edited("problem.yaml", NAMED_GOAL, "goal: [9, 7]\n    goal_radius: 2"))))
                .contains("no state is a 'position'");
    }
}
