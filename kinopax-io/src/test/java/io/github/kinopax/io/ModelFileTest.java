package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest extends FileTestBase {
    private static final double X = 0.5;
    private static final double Y = -3;
    private static final double[] AT = {X, Y, 0, 2, 3, 0.25};

    static Stream<Arguments> formulas() {
        return Stream.of(
                Arguments.of("1 - x - y * 2 / 4 / x", 1 - X - Y * 2 / 4 / X),
                Arguments.of("-y^2", -9),
                Arguments.of("2^3^2 + 2 ** -y", 512 + 8),
                Arguments.of("(-2)^3 * y^-1 + pow(x, 1.5)", -8 / Y + Math.pow(X, 1.5)),
                Arguments.of("+x - -y + .5e1 + 1.", X + Y + 6),
                Arguments.of("2 · π − x × mass", 2 * Math.PI - 1),
                Arguments.of("sin(x) + 2 * COS(x) + 3 * tan(x)", Math.sin(X) + 2 * Math.cos(X) + 3 * Math.tan(X)),
                Arguments.of("asin(x) + 2 * acos(x) + 3 * atan(y)", Math.asin(X) + 2 * Math.acos(X) + 3 * Math.atan(Y)),
                Arguments.of("sinh(x) + 2 * cosh(x) + 3 * tanh(y)", Math.sinh(X) + 2 * Math.cosh(X) + 3 * Math.tanh(Y)),
                Arguments.of("atan2(y, x)", Math.atan2(Y, X)),
                Arguments.of("exp(x) + 2 * log(x) + 3 * sqrt(x)", Math.exp(X) + 2 * Math.log(X) + 3 * Math.sqrt(X)),
                Arguments.of("abs(y) + round(y + 0.4) + wrap(2 * y)", 2 * Math.PI - 6),
                Arguments.of("sign(x) + 2 * sign(y) + 4 * sign(heading)", -1),
                Arguments.of("min(x, y, 0) + 10 * max(x, y) + 100 * clamp(y, -1, 1)", -98),
                Arguments.of("norm(y, 4, 12) + hypot(y, 4)", 18),
                Arguments.of("if(x <= 0.5, 1, 0) + if(x < 0.5, 2, 0) + if(x >= 0.5, 4, 0) + if(x > 0.5, 8, 0)", 5),
                Arguments.of("if(y <= x, 1, 0) + if(y < x, 2, 0) + if(y >= x, 4, 0) + if(y > x, 8, 0)", 3),
                Arguments.of("drag * force", 6));
    }

    @ParameterizedTest
    @MethodSource("formulas")
    void evaluatesAsJavaDoes(String formula, double expected) {
        Dynamics model = ModelFile.read(edited("model.yaml", "heading: turn", "heading: " + formula));

        assertThat(evaluate(model, model::derivative, AT)[2]).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (force - drag)     | (force - darg)        | 18:19: unknown name 'darg'; did you mean 'drag'?
            (force - drag) / mass | "force / 2 mass"   | 18:21: unexpected 'mass'; write an operator
            (force - drag) / mass | >-~    force~    - dragg | 20:7: unknown name 'dragg'
            (force - drag) / mass | force~    + 1 +    | 19:10: the expression ends early
            (force - drag)     | (force - drag         | 18:30: the expression ends early; add ')'
            y: speed * sin     | y: speed * sine       | 16:14: unknown function 'sine'; did you mean 'sin'?
            y: speed * sin     | y: speed              | 16:6: 'speed' is no function; write '*'
            y: speed * sin     | y: System.exit        | 16:6: unknown name 'System'
            y: speed * sin     | y: atan2              | 16:6: 'atan2' is given 1 arguments; give 2
            0.5 * speed        | 0,5 * speed           | 13:10: unexpected ','; write decimals with a point
            0.5 * speed        | sqrt(-mass) * speed   | 13:9: this comes to NaN
            0.5 * speed        | drag * speed          | 13:9: 'drag' is not defined yet; a term may use only the terms above it
            reach: pi / 4      | reach: mass / 4       | 3:44: 'mass' is a parameter; a value derived from it belongs under 'terms'
            {mass: 2           | {mass: top_speed      | 3:20: 'top_speed' is a parameter; a value derived
            reach: pi / 4      | reach: drag           | 3:44: 'drag' is a term; a value derived
            reach: pi / 4      | reach: speed          | 3:44: 'speed' is a state; a value derived
            : position         | : [0, 9]              | 21:5: no state is a 'position', so this body has no place
            heading: turn      | headnig: turn         | 17:3: unknown state 'headnig'; did you mean 'heading'?
            heading: turn      | # none                | 15:3: 'equations' has no 'heading'; add it
            drag: 0.5          | mass: 0.5             | 13:3: 'mass' is also defined on line 3
            drag: 0.5          | a-b: 0.5              | 13:3: 'a-b' cannot be a name
            [-1, top_speed]    | [-1, x]               | 8:15: 'x' varies with the state
            [-1, top_speed]    | [5, top_speed]        | 8:10: 'speed' is bounded from 5 to 3
            force: [-4, 4]     | force: position       | 10:10: unknown type of coordinate 'position'
            y: position        | y: angle              | 5:3: 1 coordinates are positions
            value: speed * y   | value: speed * force  | 30:21: 'force' varies with the control
            force: [-4, 4]     | force: [-4, .inf]     | 10:10: the control 'force' has an infinite bound
            [-1, top_speed]    | [inf, inf]            | 8:10: 'speed' is bounded from Infinity to Infinity
            [-reach, reach]    | [-reach, inf]         | 11:31: the upper bound of 'turn' is Infinity
            top_speed: 3       | top_speed: .inf       | 3:34: 'top_speed' has '.inf'; give a finite number, or
            -1 <= speed * y <= 20 | speed              | 24:27: the expression ends early; add '<=' or '>='
            [x + cos(heading), | [atan2(y, x),         | 22:36: the expression ends early; add ')', or quote it
            rule: euler        | rule: eulr            | 19:21: unknown rule 'eulr'; did you mean 'euler'?
            sub_steps: 2       | sub_steps: 2.5        | 19:49: 'sub_steps' has '2.5'; give a whole number
            [heading], weight  | [yaw], weight         | 27:20: unknown state 'yaw'
            bounds: [-1, 20],  | ``                    | 30:5: 'grid' has no 'bounds'
            """)
    void pointsAtTheLineAndColumn(String passage, String replacement, String message) {
        assertThat(refusal(() -> ModelFile.read(edited("model.yaml", passage, replacement.replace('~', '\n')))))
                .startsWith("model.yaml:" + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[-.inf, .inf]", "[-inf, inf]", "[-.Inf, +.INF]", "['−Infinity', \"Infinity\"]"})
    void aStateMayHaveNoBound(String bounds) {
        assertThat(ModelFile.read(edited("model.yaml", "[-1, top_speed]", bounds))
                        .states()
                        .get(3))
                .isEqualTo(Coordinate.bounded("speed", Double.POSITIVE_INFINITY));
    }

    @Test
    void aParameterNamedInfKeepsItsMeaning() {
        String text =
                stored("model.yaml").replace("[-1, top_speed]", "[-inf, inf]").replace("top_speed", "inf");

        assertThat(ModelFile.read(write("model.yaml", text)).states().get(3)).isEqualTo(Coordinate.bounded("speed", 3));
    }

    @Test
    void termsAndConstraintsArePartedByWhetherTheyUseAControl() {
        String text = stored("model.yaml")
                .replace("terms:", "terms:\n  power: force * speed\n  twice: 2 * power")
                .replace("constraints:", "constraints:\n  motor: twice <= 5");
        Dynamics model = ModelFile.read(write("model.yaml", text));
        double[] at = {0, 1, 0, 3, 2, 0};

        assertThat(model.terms(Variables.of(model.states()))).containsOnlyKeys("drag");
        assertThat(model.validity().constraints(Variables.of(model.states()))).hasSize(1);
        assertThat(evaluate(
                        model,
                        (x, u) -> List.of(
                                model.terms(x).getOrDefault("drag", Expr.ZERO),
                                model.validity().controlConstraints(x, u).get(0).excess()),
                        at))
                .containsExactly(4.5, 7);
    }

    @Test
    void goalsSeeOnlyTheListedTerms() {
        String text = stored("model.yaml").replace("terms:", "goal_terms: [LISTED]\nterms:\n  twice: 2 * speed");
        Dynamics model = ModelFile.read(write("model.yaml", text.replace("LISTED", "twice")));

        assertThat(model.terms(Variables.of(model.states()))).containsOnlyKeys("twice");
        assertThatThrownBy(() -> ModelFile.read(write("model.yaml", text.replace("LISTED", "twise"))))
                .hasMessageEndingWith("unknown term 'twise'; did you mean 'twice'?");
    }

    @Test
    void aParameterReachesTheBoundsAndTheEquations() {
        Dynamics heavy = CART.with("mass", 8).with("top_speed", 5);

        assertThat(heavy.states().get(3)).isEqualTo(Coordinate.bounded("speed", -1, 5));
        assertThat(evaluate(heavy, heavy::derivative, AT)[3]).isEqualTo(0.125);
        assertThat(evaluate(CART, CART::derivative, AT)[3]).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"euler: [0, 0, pi / 2]", "quaternion: [a, b, c, d]", "heading: pi / 2"})
    void turnsABoxInSpace(String rotation) {
        Dynamics model = ModelFile.read(write("m.yaml", """
                states: {a: quaternion, b: quaternion, c: quaternion, d: quaternion}
                controls: {θ: angle}
                equations: {a: 0, b: 0, c: θ, d: 0}
                bodies: [{type: box, center: [0, 0, 0], size: [1, 2, 3], %s}]
                """.formatted(rotation)));

        assertThat(evaluate(model, (x, u) -> model.bodies(x).get(0).rotation().matrix(), 0, 0, 1, 1, 0))
                .containsExactly(new double[] {0, -1, 0, 1, 0, 0, 0, 0, 1}, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"duration, 0.25", "' Length', 5", "effort, 2.265625", "1 + mass * force^2, 4.75"})
    void aCostIsANameOrARate(String text, double ofOneStep) {
        double[] cost = evaluate(
                CART,
                (x, u) -> {
                    Variables next = new Variables(
                            x.space(), List.of(x.get(0).plus(3), x.get(1).plus(4), x.get(2), x.get(3)));
                    return List.of(Costs.parse(text, CART).ofStep(x, u, next, Expr.constant(0.25)));
                },
                AT);

        assertThat(cost).containsExactly(ofOneStep);
    }

    @Test
    void aFaultyCostIsRefusedAtOnce() {
        assertThat(refusal(() -> Costs.parse("lenght", CART)))
                .isEqualTo("unknown cost 'lenght'; did you mean 'length'?");
        assertThat(refusal(() -> Costs.parse("1 + froce", CART))).contains("column 5", "did you mean 'force'?");
        assertThat(refusal(() -> Costs.parse("-1", CART))).contains("never above 0");
        assertThat(refusal(() -> Costs.parse("", CART))).contains("ends early");
    }

    @Test
    void aStepIsFixedOnlyIfTheFileSaysSo() {
        Dynamics fixed = ModelFile.read(edited("model.yaml", "rule: euler", "fixed_step: true"));

        assertThat(fixed.hasFixedStep()).isTrue();
        assertThat(fixed.with("mass", 8).hasFixedStep()).isTrue();
        assertThat(CART.hasFixedStep()).isFalse();
        assertThat(ModelFile.read(edited("model.yaml", "rule: euler", "fixed_step: False"))
                        .hasFixedStep())
                .isFalse();
        assertThat(ModelFile.read(Path.of("../examples/models/quadcopter.yaml")).hasFixedStep())
                .isTrue();
        assertThat(refusal(() -> ModelFile.read(edited("model.yaml", "rule: euler", "fixed_step: 0.1"))))
                .isEqualTo("model.yaml:19:27: 'fixed_step' has '0.1'; give true or false");
    }
}
