package io.github.kinopax.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.dynamics.Quadcopter;
import io.github.kinopax.io.ModelFile;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.io.ResultFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The quadcopter of {@code examples/models} against the built-in one. */
class ModelFromFileTest {
    private final Dynamics builtIn = new Quadcopter();
    private final Dynamics fromFile = ModelFile.read(Path.of("../examples/models/quadcopter.yaml"));

    private static Graph derivative(Dynamics model) {
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        List<Expr> inputs = new ArrayList<>(x.values());
        inputs.addAll(u.values());
        return new Graph(inputs, model.with("mass", 1.7).with("inertia_y", 1.3).derivative(x, u));
    }

    private static int instructionsOfAStep(Dynamics model, CompiledModel.Use use) {
        return new CompiledModel(Model.of(model), use)
                .program()
                .step()
                .instructions()
                .size();
    }

    @Test
    void hasTheSameSpacesAndEquations() {
        assertThat(fromFile.states()).isEqualTo(builtIn.states());
        assertThat(fromFile.controls()).isEqualTo(builtIn.controls());
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            double[] at = random.doubles(16, -1.3, 1.3).toArray();
            assertThat(derivative(fromFile).evaluate(at))
                    .containsExactly(derivative(builtIn).evaluate(at), within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource
    void compilesToNoMoreInstructions(CompiledModel.Use use) {
        assertThat(instructionsOfAStep(fromFile, use)).isLessThanOrEqualTo(instructionsOfAStep(builtIn, use));
    }

    @Test
    void itsSavedPlanIsValidForTheBuiltInModel(@TempDir Path folder) {
        ProblemFile city = ProblemFile.read(Path.of("../examples/problems/quadcopter-city.yaml"));
        try (Planner planner = KinoPax.planner(fromFile).backend("cpu").build()) {
            PlanResult result = planner.plan(Query.of(city.problem()));
            ResultFile.write(folder.resolve("plan.json"), result);
        }
        Trajectory plan = ResultFile.read(folder.resolve("plan.json"), builtIn).orElseThrow();

        assertThat(KinoPax.checker(builtIn).build().check(city.problem(), plan)).isEmpty();
    }
}
