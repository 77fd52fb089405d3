package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTextTest extends FileTestBase {
    private static final ProblemFile YARD = ProblemFile.read(STORED.resolve("problem.yaml"));
    private static final Query BASE = Query.of(YARD.problem()).withSeed(3);

    /** Single quotes stand for double ones. */
    private static Query amended(Query base, String json) {
        return QueryText.parse(json.replace('\'', '"'))
                .read(YARD.dynamics(), base)
                .query();
    }

    @Test
    void whatAQueryLeavesOutIsAsInTheProblem() {
        Query base = BASE.withProblem(YARD.problem().withWaypoints(List.of(new double[] {0, 1}), 0.25));
        assertThat(amended(base, "{'obstacles': [], 'previous_plan': null}").problem())
                .usingRecursiveComparison()
                .ignoringFields("world")
                .isEqualTo(base.problem());
        assertThat(amended(base, "{}").problem().world())
                .isSameAs(base.problem().world());
        assertThat(amended(base, "{}").seed()).isEqualTo(3);
        assertThat(amended(base, "{'waypoints': [[1, 1]]}").problem().waypointRadius())
                .isEqualTo(0.25);
        assertThat(amended(base, "{'waypoints': []}").problem().waypoints()).isEmpty();
    }

    @Test
    void everyKeyAmends() {
        Query query = amended(BASE, """
                {'seed': 9007199254740993, 'time_limit': 0.25, 'start': [1, 2, 0, 0], 'start_tolerance': 0.2, 'margin': 0,
                 'goal': [3, 4], 'goal_radius': 2, 'waypoints': [[5, 6]], 'obstacles': [{'type': 'sphere', 'center': [0, 7], 'radius': 0.3}],
                 'previous_plan': {'id': 1, 'states': [[1, 2, 0, 0], [1, 2, 0, 1]], 'actions': [[4, 0]]}}""");
        Problem problem = query.problem();
        int added = YARD.problem().world().obstacleCount();

        assertThat(query.seed()).isEqualTo(9007199254740993L);
        assertThat(query.timeLimit()).hasMillis(250);
        assertThat(query.previousPlan().orElseThrow().actions()).containsExactly(new double[] {4, 0});
        assertThat(problem.start()).containsExactly(1.0, 2.0, 0.0, 0.0);
        assertThat(List.of(problem.startTolerance(), problem.margin(), problem.waypointRadius()))
                .containsExactly(0.2, 0.0, 2.0);
        assertThat(problem.goal()).isEqualTo(Goal.position(List.of(3.0, 4.0), 2));
        assertThat(problem.world().obstacleCount()).isEqualTo(added + 1);
        assertThat(problem.world().obstacleRadius(added)).isEqualTo(0.3);
    }

    @Test
    void aGoalAndItsToleranceAreAmendedApart() {
        Query ball = amended(BASE, "{'goal': [3, 4], 'goal_radius': 2}");
        assertThat(amended(ball, "{'goal': [5, 6]}").problem().goal()).isEqualTo(Goal.position(List.of(5.0, 6.0), 2));
        assertThat(amended(ball, "{'goal_radius': 1}").problem().goal()).isEqualTo(Goal.position(List.of(3.0, 4.0), 1));
        assertThat(amended(ball, "{'goal': [5, 6, 0, 0]}").problem().goal())
                .isEqualTo(Goal.state(List.of(5.0, 6.0, 0.0, 0.0), 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1]                                     | q.jsonl:7: the query is no JSON object
            {} {}                                   | q.jsonl:7:4: more follows
            {"seed": 1                              | q.jsonl:7:11: not JSON: Unexpected end-of-input; check
            {"margin": NaN}                         | q.jsonl:7:15: not JSON: Non-standard token 'NaN'; check
            {seed: 1}                               | q.jsonl:7:2: not JSON: Unexpected character 's'; check
            {"gaol": [1, 2]}                        | q.jsonl:7:2: unknown key 'gaol'; did you mean 'goal'
            {"seed": 1, "seed": 2}                  | q.jsonl:7:13: 'seed' is already given
            {"seed": 1.5}                           | q.jsonl:7:10: 'seed' has '1.5'; give a whole number
            {"id": true}                            | q.jsonl:7:8: 'id' has 'true'; give text or a number
            {"id": [1]}                             | q.jsonl:7:8: 'id' has a list of 1; give text or a number
            {"start": [1]}                          | q.jsonl:7:11: 'start' has 1 numbers; give 4
            {"goal": [1, 2]}                        | q.jsonl:7:10: the goal is a position, but has no 'goal_radius'
            {"goal_radius": 1, "goal_tolerance": 1} | q.jsonl:7:38: 'goal_tolerance' is for a state
            {"time_limit": -1}                      | q.jsonl:7:16: 'time_limit' has '-1'; give 0 or more
            """)
    void aBadQueryIsRefusedAtItsPlace(String json, String message) {
        assertThatThrownBy(() ->
                        QueryText.parse(json, "q.jsonl", 7).withDefaultId(7).read(YARD.dynamics(), BASE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"point_cloud | , 'radius': 1", "map | ''", "octomap | ''", "mesh | ''"})
    void noFileIsOpened(String type, String more) {
        Query inSpace = BASE.withProblem(YARD.problem()
                .withWorld(World.between(new double[3], new double[] {1, 1, 1}).build()));
        String json = "{'obstacles': [{'type': '" + type + "', 'file': 'src/test/resources/format-1/cloud.xyz'" + more
                + "}]}";
        assertThatThrownBy(() -> amended(inSpace, json)).hasMessageContaining("a query may name no file");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> amended(BASE, "{'goal': " + "[".repeat(100_000)))
                .hasMessageContaining("nest past the limit");
    }

    @Test
    void anIdKeepsItsTypeEvenInABrokenText() {
        assertThat(QueryText.parse("{\"id\": \"7\\n\", ").withDefaultId(1).refusal("no"))
                .isEqualTo("{\"id\":\"7\\n\",\"error\":\"no\"}");
        assertThat(QueryText.parse("{\"id\": 12345678901234567890}").id()).contains("12345678901234567890");
        assertThat(QueryText.parse("{\"previous_plan\": {\"id\": 2}}")
                        .withDefaultId(1)
                        .id())
                .contains("1");
    }
}
