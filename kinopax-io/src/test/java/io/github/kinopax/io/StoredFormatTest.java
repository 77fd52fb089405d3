package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of format 1 must open in every later release, and mean the same. */
class StoredFormatTest extends FileTestBase {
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

    @Test
    void problem() {
        ProblemFile file = ProblemFile.read(STORED.resolve("problem.yaml"));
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

    @Test
    void modelsDeclarations() {
        assertThat(CART.name()).isEqualTo("cart");
        assertThat(CART.states())
                .isEqualTo(Space.of(
                        Coordinate.position("x"),
                        Coordinate.position("y"),
                        Coordinate.angle("heading"),
                        Coordinate.bounded("speed", -1, 3)));
        assertThat(CART.controls())
                .isEqualTo(
                        Space.of(Coordinate.bounded("force", 4), Coordinate.angle("turn", -Math.PI / 4, Math.PI / 4)));
        assertThat(CART.integration())
                .isEqualTo(Integration.euler(0.25).withSubSteps(2).withRolloutSteps(2, 6));
        assertThat(CART.metric()).isEqualTo(Metric.of(1, "x", "y").plus(0.25, "heading"));

        Variables x = Variables.of(CART.states());
        List<Axis> axes = CART.decomposition().axes(x);
        assertThat(axes)
                .containsExactly(Axis.of(x, "x", 4, 2), new Axis(axes.get(1).value(), -1, 20, 3, 1));
        assertThat(CART.bodies(x)).extracting(Body::radius).containsExactly(0.125, 0.25);
        assertThat(CART.bodies(x).get(0).size()).containsExactly(1.0, 0.5);
    }

    @Test
    void modelsExpressions() {
        double[] at = {1, 12, Math.PI / 6, 2, 3, 0.5};

        assertThat(evaluate(CART, CART::derivative, at))
                .containsExactly(new double[] {Math.sqrt(3), 1, 0.5, 0.5}, within(1e-15));
        assertThat(evaluate(
                        CART,
                        (x, u) -> List.of(
                                CART.bodies(x).get(0).center().get(1),
                                CART.bodies(x).get(0).rotation().get(1, 0),
                                CART.bodies(x).get(1).center().get(1),
                                CART.validity().constraints(x).get(0).excess(),
                                CART.decomposition().axes(x).get(1).value()),
                        at))
                .containsExactly(new double[] {12, 0.5, 12.5, 4, 24}, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"result.yaml", "result.json", "result.csv"})
    void result(String name) {
        assertThat(ResultFile.read(STORED.resolve(name), CART)).contains(PLAN);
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
