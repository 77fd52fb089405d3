package io.github.kinopax.tests.kinopax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.dynamics.DoubleIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private final DoubleIntegrator model = new DoubleIntegrator();

    private PlannerBuilder builder() {
        return KinoPax.planner(model).algorithm("kino-pax").backend("cpu");
    }

    private PlanResult plan(PlannerBuilder builder) {
        try (Planner planner = builder.build()) {
            return planner.plan(Query.of(Scenes.UNIT.pastTheWall(model)).withMaxIterations(7));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max_branching | 5",
                "treeSize | 100",
                "epsilon | 0.3",
                "subdivide | all",
                "regions | 2,2,2,1,1,1",
                "sub-regions | 5,5,5,1,1,1"
            })
    void everySettingChangesTheSearch(String name, String value) {
        assertThat(plan(builder().set(name, value)).stats().nodes())
                .isNotEqualTo(plan(builder()).stats().nodes());
    }

    /** Among thousands of regions each one's share of the score is tiny, so δ shows only on a coarse grid. */
    @Test
    void deltaChangesTheSearch() {
        PlannerBuilder coarse = builder().set("regions", "2,2,2,2,2,2").set("subRegions", "8,8,8,2,2,2");
        long nodes = plan(coarse).stats().nodes();
        assertThat(plan(coarse.set("delta", 1000)).stats().nodes()).isNotEqualTo(nodes);
    }

    @Test
    void aResultHoldsTheSettingsThatRepeatIt() {
        PlanResult first = plan(builder().preset("paper").set("MAXBRANCHING", 3));
        PlannerBuilder again = builder();
        first.origin().settings().forEach(again::set);
        assertThat(first.origin().settings()).containsEntry("maxBranching", "3");
        assertThat(plan(again).stats().nodes()).isEqualTo(first.stats().nodes());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "epsilom | 0.1 | did you mean 'epsilon'?",
                "epsilon | 0 | give a number from 0.000001 to 1",
                "epsilon | NaN | the setting epsilon is 'NaN'",
                "maxBranching | 2.5 | give a whole number",
                "growTree | maybe | give true or false",
                "regions | 8,8 | has 2 numbers; give 6",
                "regions | 99,99,99,99,99,99 | give at most"
            })
    void aBadSettingIsRefusedWithTheRemedy(String name, String value, String message) {
        assertThatThrownBy(() -> builder().set(name, value).build())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
