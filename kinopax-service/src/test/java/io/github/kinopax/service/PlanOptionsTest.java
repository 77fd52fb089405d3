package io.github.kinopax.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Query;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanOptionsTest {
    private static final PlanOptions NONE = PlanOptions.defaults();

    @Test
    void plansAreRefinedUnlessAPlannerIsNamed() {
        assertThat(NONE.recorded()).isEqualTo(Map.of("refine", "true"));
        assertThat(NONE.with("refine", "false").refines()).isFalse();
        assertThat(NONE.with("planner", "guided").refines()).isFalse();
        assertThat(NONE.with("preset", "paper").refines()).isFalse();
        assertThat(NONE.with("planner", "guided").with("refine", "True").refines())
                .isTrue();
    }

    @Test
    void theyShapeAQueryAfterCrossingToAnotherProcess() throws Exception {
        PlanOptions given = NONE.with("time_limit", "0.5")
                .with("seed", "-4")
                .with("max-iterations", "1e3")
                .with("goal-tolerance", "0.2")
                .withSetting("a", "b");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(given);
        }
        PlanOptions received =
                (PlanOptions) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        Query query = received.query(PlannerPoolTest.OPEN);

        assertThat(received).isEqualTo(given);
        assertThat(List.of(query.timeLimit().toMillis(), query.seed(), query.maxIterations()))
                .containsExactly(500L, -4L, 1000L);
        assertThat(query.problem().goal().tolerance()).isEqualTo(0.2);
    }

    @ParameterizedTest
    @CsvSource({
        "sead, 1, no option 'sead'",
        "seed, 1.5, give a whole number",
        "margin, NaN, give a number",
        "time-limit, -1, negative"
    })
    void aBadOneIsRefusedByName(String name, String value, String message) {
        assertThatThrownBy(() -> NONE.with(name, value).query(PlannerPoolTest.OPEN))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
