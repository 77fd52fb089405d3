package io.github.kinopax.conformance;

import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ModelTestKitTest {
    private static final Query QUERY = Query.of(Problem.of(
                    World.between(List.of(0.0, 0.0), List.of(2.0, 2.0)).build(),
                    List.of(0.5, 0.5),
                    Goal.position(List.of(1.5, 1.5), 0.3)))
            .withMaxIterations(200);
    private static final Backend SOUND = new Interpreter("sound", true, 0);

    /** A backend that runs the plain reading of the contract, with rollouts that may be longer than they should. */
    private record Interpreter(@Override String name, boolean exact, int extraSteps) implements Backend {
        @Override
        public Availability probe() {
            return name.equals("absent")
                    ? Availability.none("no driver")
                    : new Availability(List.of(new Device(0, "plain", false, exact)), "");
        }

        @Override
        public Engine open(RolloutProgram p, Device device, int threads) {
            return new ReferenceEngine(new RolloutProgram(
                    p.stateSize(),
                    p.controlLow(),
                    p.controlSpan(),
                    p.minSteps(),
                    p.maxSteps() + extraSteps,
                    p.uniformCount(),
                    p.step(),
                    p.sweeps(),
                    p.finish(),
                    p.callbacks()));
        }
    }

    /** A point whose velocity along x has a term of the test's choice in x. */
    private static class Slider implements Dynamics {
        private final UnaryOperator<Expr> term;

        Slider(UnaryOperator<Expr> term) {
            this.term = term;
        }

        @Override
        public Space states() {
            return Space.of(position("x"), position("y"));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("vx", 1), bounded("vy", 1));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return List.of(u.get(0).plus(term.apply(x.get(0))), u.get(1));
        }
    }

    private static Dynamics sound() {
        return new Slider(x -> x.sin().times(0.1));
    }

    private static void assertFails(String message, Dynamics model, Backend... backends) {
        assertThatThrownBy(() -> ModelTestKit.check(model, QUERY, List.of(backends)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(message);
    }

    @Test
    void reportsWhatWasCheckedAndWhatWasNot() {
        List<Backend> backends = List.of(SOUND, new Interpreter("absent", true, 0), new Interpreter("rough", false, 5));
        assertThat(ModelTestKit.check(sound(), QUERY, backends))
                .containsExactly(
                        "sound 0 (plain): passed",
                        "absent: not checked: no driver",
                        "rough 0 (plain): passed, but is not exact and was compared with no other");
    }

    @Test
    void findsAStepThatIsNotFinite() {
        assertFails("to be finite", new Slider(x -> x.minus(0.2).sqrt().times(0.1)), SOUND);
    }

    @Test
    void findsEquationsThatChange() {
        Random random = new Random(1);
        assertFails("to repeat", new Slider(x -> Expr.constant(random.nextDouble())), SOUND);
    }

    @Test
    void findsEquationsThatFloatsCannotHold() {
        assertFails(
                "in double precision",
                new Slider(x -> x.squared().plus(1e10).sqrt().minus(1e5).times(1e4)),
                SOUND);
    }

    /** A point with a gauge that has no upper bound. Its equations hold only under the rule on its control. */
    private static Dynamics gauged(UnaryOperator<Expr> rate) {
        return new Slider(x -> Expr.ZERO) {
            @Override
            public Space states() {
                return Space.of(position("x"), position("y"), bounded("gauge", 0, Double.POSITIVE_INFINITY));
            }

            @Override
            public List<Expr> derivative(Variables x, Variables u) {
                return List.of(u.get(0).sqrt(), u.get(1), rate.apply(x.get(2)));
            }

            @Override
            public Validity validity() {
                return Validity.withControls((x, u) -> List.of(Constraint.atLeast("ahead", u.get(0), Expr.ZERO)));
            }

            @Override
            public Decomposition decomposition() {
                return x -> List.of(Axis.of(x, "x", 4, 2));
            }
        };
    }

    @Test
    void aStateWithNoBoundIsStillHeldToAPrecision() {
        Problem problem = QUERY.problem().withStart(List.of(0.5, 0.5, 3.0));
        Device device = SOUND.probe().devices().get(0);
        new RandomSteps(gauged(Expr::sqrt), problem).compareWith(SOUND, device);
        RandomSteps rough = new RandomSteps(
                gauged(g -> g.squared().plus(1e10).sqrt().minus(1e5).times(1e4)), problem);
        assertThatThrownBy(() -> rough.compareWith(SOUND, device)).hasMessageContaining("'gauge' is");
    }

    @Test
    void findsParametersThatAreIgnored() {
        Dynamics deaf = new Slider(x -> Expr.ZERO) {
            @Override
            public Parameters parameters() {
                return Parameters.none().and("mass", 1);
            }

            @Override
            public Dynamics withParameters(Parameters parameters) {
                return this;
            }
        };
        assertFails("to change 'mass'", deaf, SOUND);
    }

    @Test
    void findsAProblemThatIsNotSolved() {
        assertFails("expected a plan on sound", new Slider(x -> Expr.constant(-2)), SOUND);
    }

    @Test
    void findsBackendsThatDisagree() {
        assertFails("on other 0 (plain) as on sound", sound(), SOUND, new Interpreter("other", true, 5));
    }

    @Test
    void doesNotPassWithoutADevice() {
        assertFails("a device to check on", sound(), new Interpreter("absent", true, 0));
    }
}
