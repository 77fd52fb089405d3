package io.github.kinopax.dynamics;

import static io.github.kinopax.dynamics.Numeric.at;
import static io.github.kinopax.dynamics.Numeric.rate;
import static io.github.kinopax.dynamics.Numeric.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParametersTest {
    static Stream<Dynamics> models() {
        return ServiceLoader.load(Dynamics.class).stream().flatMap(provider -> provider.get().variants().stream());
    }

    @Test
    void everyModelIsFoundUnderItsPublishedName() {
        assertThat(models().map(Dynamics::name))
                .containsExactlyInAnyOrder(
                        "double_integrator",
                        "dubins_airplane",
                        "quadcopter",
                        "unicycle1_v0",
                        "unicycle1_v1",
                        "unicycle1_v2",
                        "unicycle2_v0",
                        "car1_v0",
                        "integrator1_2d_v0",
                        "integrator2_2d_v0",
                        "integrator2_3d_v0",
                        "acrobot_v0",
                        "quad2d_v0",
                        "quad2dpole_v0",
                        "quad3d_v0",
                        "quad3d_omplapp");
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyParameterChangesTheModelButNotItsName(Dynamics model) {
        model.parameters().values().forEach((name, value) -> {
            Dynamics changed =
                    model.with(name, name.endsWith("_steps") ? value + 1 : value == Math.PI ? 3 : value * 1.1 + 0.01);
            assertThat(changed.name()).isEqualTo(model.name());
            assertThat(behaviour(changed)).as(name).isNotEqualTo(behaviour(model));
        });
    }

    @ParameterizedTest
    @MethodSource("models")
    void anAbsurdValueIsRefusedByName(Dynamics model) {
        for (String name : model.parameters().values().keySet()) {
            double bad = name.startsWith("min_") ? 1e6 : -1e6;
            assertThatThrownBy(() -> model.with(name, bad))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("'" + name + "'")
                    .hasMessageContaining("; give ");
        }
    }

    @Test
    void refusalsSayWhatWouldDo() {
        assertThatThrownBy(() -> new Quadcopter().with("mass", 0))
                .hasMessage("the parameter 'mass' of quadcopter is 0; give a number above 0");
        assertThatThrownBy(() -> new Quadcopter().with("sub_steps", 2.5))
                .hasMessageEndingWith("give a whole number from 1 to 32");
        assertThatThrownBy(() -> new Quadcopter().with("max_pitch", 75))
                .hasMessageEndingWith("give an angle in radians below pi/2");
        assertThatThrownBy(() -> new Car1().with("max_hitch_angle", 45))
                .hasMessageEndingWith("give an angle in radians of at most pi");
        assertThatThrownBy(() -> new Acrobot().with("length", 2))
                .hasMessageContaining("'inertia'")
                .hasMessageEndingWith("which is 1");
        assertThatThrownBy(() -> new Quadcopter().with("mas", 2)).hasMessageContaining("did you mean 'mass'?");
    }

    @Test
    void theQuadcoptersTiltIsTheAngleBetweenItsThrustAndUp() {
        Dynamics free = new Quadcopter();
        assertThat(free.validity().constraints(Variables.of(free.states()))).isEmpty();
        // A roll and a pitch of 45 degrees each tilt it by 60, whatever its yaw.
        Variables x = at(free.states(), new double[] {0, 0, 0, Math.PI / 4, -Math.PI / 4, 2, 0, 0, 0, 0, 0, 0});
        assertThat(tiltExcess(Math.PI / 3 + 1e-6, x)).isNegative();
        assertThat(tiltExcess(Math.PI / 3 - 1e-6, x)).isPositive();
        assertThatThrownBy(() -> free.with("max_tilt", 45)).hasMessageEndingWith("in radians of at most pi");
    }

    private static double tiltExcess(double limit, Variables x) {
        Constraint tilt = new Quadcopter()
                .with("max_tilt", limit)
                .validity()
                .constraints(x)
                .get(0);
        return values(List.of(tilt.excess()))[0];
    }

    private static List<Object> behaviour(Dynamics model) {
        Random random = new Random(1);
        double[] state = random.doubles(model.states().size()).toArray();
        Variables x = at(model.states(), state);
        return List.of(
                model.states(),
                model.controls(),
                model.integration(),
                Arrays.toString(rate(
                        model, state, random.doubles(model.controls().size()).toArray())),
                Arrays.toString(values(model.validity().constraints(x).stream()
                        .map(Constraint::excess)
                        .toList())),
                model.bodies(x).toString());
    }
}
