package io.github.kinopax.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class JsonTest {
    /** Every 16-bit character, each surrogate on its own, and then a pair. */
    private static final String EVERY_CHARACTER =
            IntStream.rangeClosed(0, 0xffff).mapToObj(Character::toString).collect(Collectors.joining(", ")) + "🚁";

    private static String parsed(String json) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            return parser.nextTextValue();
        }
    }

    @Test
    void aScriptGetsPrintableAsciiWithoutMarkup() throws IOException {
        String json = Json.forScript(EVERY_CHARACTER);

        assertThat(json).doesNotContainPattern("[^ -~]|[<>&]");
        assertThat(parsed(json)).isEqualTo(EVERY_CHARACTER);
    }

    @Test
    void jsonAndYamlReadTheSameTextFromAFile() throws IOException {
        String json = Json.forFile(EVERY_CHARACTER, 0);

        assertThat(parsed(json)).isEqualTo(EVERY_CHARACTER);
        assertThat(new Load(LoadSettings.builder().build()).loadFromString(json))
                .isEqualTo(EVERY_CHARACTER);
        // YAML 1.1 takes these for line breaks, and its readers leave escaped surrogates apart.
        assertThat(json).doesNotContain("\u0085", "\u2028", "\u2029").endsWith("🚁\"");
    }

    @Test
    void keysAreSortedArraysArePackedAndNanIsNull() {
        Map<String, Object> fields =
                Map.of("d", new double[] {1}, "c", new float[] {1}, "b", Double.NaN, "a", List.of(1e-7, 2L, true));

        assertThat(Json.forScript(fields)).isEqualTo("""
                {"a":[1.0e-7,2,true],"b":null,"c":{"float32":"AACAPw=="},"d":{"float64":"AAAAAAAA8D8="}}""");
    }

    @Test
    void aFileHasARowToALine() {
        Map<String, Object> fields = Map.of(
                "map", Map.of("a", 1, "b", "x, \n"),
                "none", List.of(),
                "rows", List.of(List.of(1e10, 2.0), List.of(-0.0, 4.0)));

        assertThat(Json.forFile(fields, 1)).isEqualTo("""
                {
                  "map": {"a": 1, "b": "x, \\n"},
                  "none": [],
                  "rows": [
                    [1.0e+10, 2.0],
                    [-0.0, 4.0]
                  ]
                }""");
    }
}
