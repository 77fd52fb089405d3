package io.github.kinopax.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Origin;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.cli.internal.report.Trial.Improvement;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.w3c.dom.NodeList;

class ReportsTest {
    private static final String AWKWARD = "<b>R&D</b> \"100%s\" \\ é";

    /** Plans of cost 8 at 2 ms and of cost 4 at 20 ms, in a run of 50 ms. */
    private static final Trial IMPROVING = new Trial(
            1,
            Status.SOLVED,
            new Stats(1, 50, 3, 4, 5),
            4,
            4,
            List.of(new Improvement(2, 8), new Improvement(20, 4)),
            Optional.empty(),
            List.of(),
            OptionalLong.empty());

    private static final Trial FAILING = new Trial(
            2,
            Status.TIMEOUT,
            new Stats(1, 60, 3, 4, 5),
            Double.NaN,
            Double.NaN,
            List.of(),
            Optional.of("walled in"),
            List.of(AWKWARD),
            OptionalLong.empty());

    private static Series series(String problem, Trial... trials) {
        Origin origin = new Origin("model", "optimal", "cpu", 1, Map.of());
        return new Series(problem, Optional.of(new Assignment("n", "3")), origin, "device", List.of(trials));
    }

    @Test
    void statisticsAgreeWithAHandWorkedCase() {
        Sample sample = new Sample(40, 10, Double.NaN, 20, 130);
        assertThat(sample.mean()).isEqualTo(50);
        assertThat(sample.median()).isEqualTo(30);
        // Rank 0.95 * 3 = 2.85 lies between 40 and 130.
        assertThat(sample.percentile(95)).isCloseTo(40 + 0.85 * 90, within(1e-9));
        assertThat(new Sample(Double.NaN).median()).isNaN();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0|0", "0.012345|0.0123", "12.6000001|12.6", "999.7|1000", "1234567.8|1,234,568", "NaN|-"})
    void roundsForPeople(double value, String text) {
        assertThat(Text.rounded(value)).isEqualTo(text);
    }

    @Test
    void theShareSolvedRisesAtTheFirstPlan() {
        // The axis runs from 1 to 100 ms over 560 pixels: 2 ms lies at 280 log10(2), and half at 150 of 300.
        assertThat(Plots.solved(List.of(series("a", IMPROVING, FAILING))))
                .contains("d='M0.0 300.0H84.3V150.0H560.0V150.0'");
    }

    @Test
    void theCostFallsWhenAPlanImproves() {
        // The axis runs from 0 to 8 over 300 pixels, and is sampled every 2 pixels; 20 ms lies at 364.3,
        // and the end of the run at 475.7.
        assertThat(Plots.cost(List.of(series("a", IMPROVING))))
                .contains("d='M86.0 0.0H", "H364.0V0.0H366.0V150.0", "H476.0V150.0' ");
    }

    @Test
    void anAxisEnclosesItsValues() {
        for (double value = 1e-5; value < 1e9; value *= 1.7) {
            for (Scale scale :
                    List.of(Scale.linear("", DoubleStream.of(value)), Scale.logarithmic("", DoubleStream.of(value)))) {
                assertThat(value).isBetween(scale.low(), scale.high());
                assertThat(scale.ticks()).hasSizeBetween(2, 8);
            }
        }
    }

    @Test
    void aNameStaysTextInEveryPlot() throws Exception {
        List<Series> results = List.of(series(AWKWARD + "\u0001", FAILING));
        for (String svg : List.of(Plots.solved(results), Plots.cost(results), Plots.sweep(results))) {
            NodeList texts = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
                    .getElementsByTagName("text");
            assertThat(IntStream.range(0, texts.getLength())
                            .mapToObj(i -> texts.item(i).getTextContent()))
                    .anyMatch(text -> text.startsWith(AWKWARD));
            assertThat(svg).doesNotContain("NaN", "Infinity");
        }
    }

    @Test
    void jsonHoldsNamesAndProgressExactly() {
        String json = JsonReport.of(List.of(series(AWKWARD + "\n", IMPROVING, FAILING)));
        Map<?, ?> entry = (Map<?, ?>) ((List<?>) new Load(LoadSettings.builder().build()).loadFromString(json)).get(0);
        assertThat(entry.get("problem")).isEqualTo(AWKWARD + "\n");
        List<?> runs = (List<?>) entry.get("runs");
        assertThat(((Map<?, ?>) runs.get(0)).get("progress"))
                .isEqualTo(List.of(Map.of("planning_ms", 2.0, "cost", 8.0), Map.of("planning_ms", 20.0, "cost", 4.0)));
        assertThat(((Map<?, ?>) runs.get(1)).get("duration")).isNull();
        assertThat(((Map<?, ?>) runs.get(1)).get("reason")).isEqualTo("walled in");
        assertThat(((Map<?, ?>) runs.get(1)).get("warnings")).isEqualTo(List.of(AWKWARD));
        assertThat(json).containsOnlyOnce("\"reason\"").containsOnlyOnce("\"warnings\"");
    }
}
