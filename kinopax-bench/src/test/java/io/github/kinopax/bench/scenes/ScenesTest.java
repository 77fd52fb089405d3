package io.github.kinopax.bench.scenes;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

class ScenesTest {
    @ParameterizedTest
    @EnumSource
    void aSeedGivesOneScene(SceneKind kind) {
        Object[] boxes = kind.generate(5).boxes().toArray();
        assertThat(kind.generate(5).boxes().toArray()).isEqualTo(boxes);
        assertThat(kind.generate(6).boxes().toArray()).isNotEqualTo(boxes);
    }

    @ParameterizedTest
    @CsvSource({"double_integrator, 6, 1", "dubins_airplane, 6, 1", "quadcopter, 12, 100"})
    void theGuidedPlannerSolvesEveryKindInFewRollouts(String model, int stateSize, double side) {
        try (Planner planner =
                KinoPax.planner(KinoPax.model(model)).backend("cpu").build()) {
            for (SceneKind kind : SceneKind.values()) {
                for (int seed = 2001; seed <= 2010; seed++) {
                    Problem problem = kind.generate(seed).problem(stateSize, side);
                    PlanResult result = planner.plan(Query.of(problem).withSeed(seed));
                    assertThat(result.isSolved()).as("%s %d", kind, seed).isTrue();
                    assertThat(result.stats().rollouts()).isLessThan(50_000);
                }
            }
        }
    }

    @Test
    void theBendIsGivenUpForTheLongWay() {
        try (Planner planner = KinoPax.planner(Bend.airplane()).backend("cpu").build()) {
            for (int seed = 1; seed <= 10; seed++) {
                PlanResult result = planner.plan(Query.of(Bend.problem()).withSeed(seed));
                assertThat(result.trajectory().orElseThrow().states()).anyMatch(state -> state[1] > Bend.WALL_END);
                // More than one stall's worth shows that the guide misled; few more, that it learned.
                assertThat(result.stats().rollouts()).isBetween(600L, 20_000L);
            }
        }
    }

    @Test
    void theComparisonCountsWhatEachPlannerSolved() {
        StringWriter out = new StringWriter();
        CommandLine command = new CommandLine(new Comparison()).setOut(new PrintWriter(out));
        int status = command.execute("--seeds=1", "--warm-up=0", "--time-limit=60", "--models=double_integrator");
        assertThat(status).isZero();
        assertThat(out.toString()).containsPattern("double_integrator all +4 +4 +4 +0 ");
    }

    @Test
    void theComparisonRefusesAnUnknownModel() {
        StringWriter err = new StringWriter();
        assertThat(new CommandLine(new Comparison())
                        .setErr(new PrintWriter(err))
                        .execute("--models=boat"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("models among");
    }
}
