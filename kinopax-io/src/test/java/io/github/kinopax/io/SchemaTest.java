package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest extends FileTestBase {
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_7,
            registry -> registry.schemas(iri -> text(Path.of("../schemas", iri.substring(iri.lastIndexOf(':') + 1)))));

    private static List<?> faults(String kind, Path file) {
        return REGISTRY.getSchema(text(Path.of("../schemas", kind + ".schema.json")), InputFormat.JSON)
                .validate(text(file), file.toString().endsWith(".json") ? InputFormat.JSON : InputFormat.YAML);
    }

    @ParameterizedTest
    @ValueSource(strings = {"problem", "model"})
    void theExamplesFit(String kind) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../examples", kind + "s"))) {
            assertThat(files.filter(file -> file.toString().matches(".*\\.(yaml|json)")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(faults(kind, file)).isEmpty());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.yaml", "out.json"})
    void writtenResultsFit(String name) {
        Path path = folder.resolve(name);
        ResultFile.write(path, ResultFileTest.SOLVED, CART, ResultFileTest.OPTIONS);
        assertThat(faults("result", path)).isEmpty();

        ResultFile.write(path, ResultFileTest.UNSOLVED.withReason("why").withWarnings(List.of("mind this")));
        assertThat(faults("result", path)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {x: [1, 2], y: [-inf, 3], drag: 0}                     | true
            [{x: [1, 2]}, [1, 2, 0, 0]]                            | true
            {x: 1}~waypoints: [[1, 2], [3, 4]]~waypoint_radius: 1  | true
            {x: [1, 2, 3]}                                         | false
            {x: [1, far]}                                          | false
            [[1, 2], 3]                                            | false
            {x: 1}~waypoints: [1, 2]                               | false
            """)
    void rangesAlternativesAndWaypoints(String goal, boolean fits) {
        Path file = edited("problem.yaml", "{x: 9, y: 7}", goal.replace("~", "\n    "));
        assertThat(faults("problem", file).isEmpty()).isEqualTo(fits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"id": "a", "seed": 2, "goal": {"x": [1, 2]}, "margin": 0.1}          | true
            {"obstacles": [{"type": "sphere", "center": [1, 2], "radius": 1}]}    | true
            {"obstacles": [{"type": "map", "file": "depot.yaml"}]}                | false
            {"margin": -1}                                                        | false
            {"type": "car"}                                                       | false
            """)
    void queries(String json, boolean fits) throws IOException {
        assertThat(faults("query", Files.writeString(folder.resolve("query.json"), json))
                        .isEmpty())
                .isEqualTo(fits);
    }

    @Test
    void anAnswerIsAResult() throws IOException {
        String answer = QueryText.parse("{\"id\": 4}").answer(ResultFileTest.SOLVED, CART, ResultFileTest.OPTIONS);
        assertThat(faults("result", Files.writeString(folder.resolve("answer.json"), answer)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "problem, margin:, margni:",
        "problem, radius: 0.25, radius: -1",
        "problem, margin:, goal_radius:",
        "model, sub_steps, substeps",
        "model, heading: angle, heading: angel",
        "result, status: solved, status: done",
        "result, 0.75], text]"
    })
    void aStoredFileFitsAndASlipDoesNot(String kind, String passage, String slip) {
        assertThat(faults(kind, STORED.resolve(kind + ".yaml"))).isEmpty();
        assertThat(faults(kind, edited(kind + ".yaml", passage, slip))).isNotEmpty();
    }
}
