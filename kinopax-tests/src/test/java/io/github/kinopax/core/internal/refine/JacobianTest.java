package io.github.kinopax.core.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds the Jacobian of every built-in model's step against central differences of the step that verifies plans. */
class JacobianTest {
    private static final double NUDGE = 1e-6;

    @TestFactory
    Stream<DynamicTest> stepsAgreeWithFiniteDifferences() {
        assertThat(KinoPax.models()).hasSizeGreaterThanOrEqualTo(16);
        return KinoPax.models().stream().map(model -> DynamicTest.dynamicTest(model.name(), () -> check(model)));
    }

    private static void check(Dynamics dynamics) {
        Model model = Model.of(dynamics);
        Equations equations = new Equations(model);
        World world = World.between(
                        Collections.nCopies(model.dimension(), -3.0), Collections.nCopies(model.dimension(), 3.0))
                .build();
        Units units = TestUnits.of(equations, world);
        Differentiable step = equations.step(units);
        Stepper stepper = new Stepper(model);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 12; trial++) {
            double[] at = Arrays.copyOf(units.scales.draw(random, new double[units.low.length]), step.inputs.length);
            at[at.length - 1] = model.integration().dt();
            for (int i = 0; i < units.states; i++) {
                if (trial % 3 == 1 && units.kinds[i] == Kind.ANGLE && !units.space.isBounded(i)) {
                    at[i] = random.nextBoolean() ? Math.PI : -Math.PI;
                } else if (trial % 3 == 2 && units.kinds[i] == Kind.BOUNDED) {
                    // At rest, where norms have their kink.
                    at[i] = 0;
                }
            }
            compare(step, stepper, units, at);
        }
    }

    private static void compare(Differentiable step, Stepper stepper, Units units, double[] at) {
        System.arraycopy(at, 0, step.inputs, 0, at.length);
        step.compute(true);
        double[][] exact = new double[units.states][at.length];
        for (int i = 0; i < exact.length; i++) {
            for (int entry = step.starts[i]; entry < step.starts[i + 1]; entry++) {
                exact[i][step.columns[entry]] = step.results[entry];
            }
        }
        for (int input = 0; input < at.length; input++) {
            double[] above = next(stepper, units, at, input, NUDGE);
            double[] below = next(stepper, units, at, input, -NUDGE);
            for (int i = 0; i < exact.length; i++) {
                double change = above[i] - below[i];
                double slope = Math.IEEEremainder(change, 2 * Math.PI) / (2 * NUDGE);
                assertThat(exact[i][input])
                        .as("output %d by input %d at %s", i, input, Arrays.toString(at))
                        .isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
            }
        }
    }

    private static double[] next(Stepper stepper, Units units, double[] at, int input, double nudge) {
        double[] moved = at.clone();
        moved[input] += nudge;
        double[] next = new double[units.states];
        double[] control = Arrays.copyOfRange(moved, next.length, at.length - 1);
        stepper.step(Arrays.copyOf(moved, next.length), control, moved[at.length - 1], next);
        return next;
    }
}
