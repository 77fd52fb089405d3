package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.KinoPax;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of format 1 must open in every later release, and mean the same. */
class StoredFormatTest extends FileTestBase {
    private static final Path RELEASED = STORED.resolve("0.1.0");

    static final double[][] OBSTACLES = {
        {1.5, 1, 0, 2.5, 5, 0, 0},
        {6, 6, 0, 6, 6, 0, 0.5},
        {7, 1, 0, 7, 1, 0, 0.25},
        {4, 4, 0, 4, 4, 0, 0.125},
        {4.5, 4, 0, 4.5, 4, 0, 0.125},
        {8, 3, 0, 8.5, 5, 0, 0}
    };

    static final Trajectory PLAN = new Trajectory(
            CART.states(),
            CART.controls(),
            0.25,
            List.of(new double[] {-4, 1, 0, 0}, new double[] {-3.5, 1, 1e-7, 0.5}, new double[] {-3, 1.25, 0.1, 1}),
            List.of(new double[] {4, 0}, new double[] {-2.5, 0.75}));

    @ParameterizedTest
    @ValueSource(strings = {"problem.yaml", "problem.json"})
    void problem(String name) {
        ProblemFile file = ProblemFile.read(STORED.resolve(name));
        Problem problem = file.problem();

        assertThat(file.name()).isEqualTo("yard");
        assertThat(file.dynamics().parameters().get("mass")).isEqualTo(4);
        assertThat(problem.world().min()).containsExactly(-5.0, 0.0);
        assertThat(problem.world().max()).containsExactly(10.0, 8.0);
        assertThat(obstacles(file)).isDeepEqualTo(OBSTACLES);
        assertThat(problem.start()).containsExactly(-4.0, 1.0, 0.0, 0.0);
        assertThat(problem.goal()).isEqualTo(Goal.coordinates(Map.of("x", 9.0, "y", 7.0), 0.5));
        assertThat(problem.margin()).isEqualTo(0.05);
        assertThat(problem.startTolerance()).isEqualTo(0.01);
        assertThat(file.skippedPoints()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.yaml", "model.json"})
    void modelsDeclarations(String name) {
        Dynamics cart = ModelFile.read(STORED.resolve(name));
        assertThat(cart.name()).isEqualTo("cart");
        assertThat(cart.states())
                .isEqualTo(Space.of(
                        Coordinate.position("x"),
                        Coordinate.position("y"),
                        Coordinate.angle("heading"),
                        Coordinate.bounded("speed", -1, 3)));
        assertThat(cart.controls())
                .isEqualTo(
                        Space.of(Coordinate.bounded("force", 4), Coordinate.angle("turn", -Math.PI / 4, Math.PI / 4)));
        assertThat(cart.integration())
                .isEqualTo(Integration.euler(0.25).withSubSteps(2).withRolloutSteps(2, 6));
        assertThat(cart.metric()).isEqualTo(Metric.of(1, "x", "y").plus(0.25, "heading"));

        Variables x = Variables.of(cart.states());
        List<Axis> axes = cart.decomposition().axes(x);
        assertThat(axes)
                .containsExactly(Axis.of(x, "x", 4, 2), new Axis(axes.get(1).value(), -1, 20, 3, 1));
        assertThat(cart.bodies(x)).extracting(Body::radius).containsExactly(0.125, 0.25);
        assertThat(cart.bodies(x).get(0).size()).containsExactly(1.0, 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.yaml", "model.json"})
    void modelsExpressions(String name) {
        Dynamics cart = ModelFile.read(STORED.resolve(name));
        double[] at = {1, 12, Math.PI / 6, 2, 3, 0.5};

        assertThat(evaluate(cart, cart::derivative, at))
                .containsExactly(new double[] {Math.sqrt(3), 1, 0.5, 0.5}, within(1e-15));
        assertThat(evaluate(
                        cart,
                        (x, u) -> List.of(
                                cart.bodies(x).get(0).center().get(1),
                                cart.bodies(x).get(0).rotation().get(1, 0),
                                cart.bodies(x).get(1).center().get(1),
                                cart.validity().constraints(x).get(0).excess(),
                                cart.decomposition().axes(x).get(1).value()),
                        at))
                .containsExactly(new double[] {12, 0.5, 12.5, 4, 24}, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"result.yaml", "result.json", "result.csv"})
    void result(String name) {
        assertThat(ResultFile.read(STORED.resolve(name), CART)).contains(PLAN);
    }

    @ParameterizedTest
    @CsvSource({
        "solved.yaml, solved.csv",
        "solved.json, solved.csv",
        "solved.csv, solved.csv",
        "problem-1.yaml, solved.csv",
        "refined.yaml, refined.csv",
        "refined.json, refined.csv",
        "refined.csv, refined.csv"
    })
    void aReleasesPlanOpensWholeAndIsStillValid(String name, String table) {
        ProblemFile file = ProblemFile.read(STORED.resolve("problem.yaml"));
        Trajectory plan =
                ResultFile.read(RELEASED.resolve(name), file.dynamics()).orElseThrow();
        List<double[]> rows = text(RELEASED.resolve(table))
                .lines()
                .skip(1)
                .map(line -> Stream.of(line.split(",", 0))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        List<double[]> states =
                rows.stream().map(row -> Arrays.copyOfRange(row, 1, 5)).toList();
        List<double[]> actions = rows.subList(0, rows.size() - 1).stream()
                .map(row -> Arrays.copyOfRange(row, 5, 7))
                .toList();

        assertThat(plan).isEqualTo(new Trajectory(CART.states(), CART.controls(), 0.25, states, actions));
        assertThat(KinoPax.checker(file.dynamics()).build().check(file.problem(), plan))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"unsolved.yaml", "unsolved.json", "unsolved.csv"})
    void aReleasesFailureOpensWithoutAPlan(String name) {
        assertThat(ResultFile.read(RELEASED.resolve(name), CART)).isEmpty();
    }

    @Test
    void aLaterFormatIsRefusedBeforeItsNewKeys() {
        String later = "novelty: 1\nformat: 2";
        String message = ":2:9: format 2 is of a later release, and this one reads format 1; upgrade Kino-PAX";

        assertThat(refusal(() -> read(edited("problem.yaml", "format: 1", later))))
                .endsWith(message);
        assertThat(refusal(() -> ModelFile.read(edited("model.yaml", "format: 1", later))))
                .endsWith(message);
        assertThat(refusal(() -> ResultFile.read(edited("result.yaml", "format: 1", later), CART)))
                .endsWith(message);
    }
}
