package io.github.kinopax.core.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * On a random mesh that breaks limits of every kind, the rows must give the merit's own gradient, by finite differences.
 */
class MeritTest {

    private static final double NUDGE = 1e-6;
    private static final double SIGHT = 1;
    /** It asks for no room, since the linear model takes the room for a curve's bulge as fixed. */
    private static final Objective AIM = new Objective(0.1, 0, 0.01, Objective.Timing.FREE, false, 0);

    @TestFactory
    Stream<DynamicTest> rowsAreTheDerivativesOfTheMerit() {
        return Stream.of("car1_v0", "acrobot_v0", "quad3d_v0", "integrator2_3d_v0")
                .map(name -> DynamicTest.dynamicTest(name, () -> check(KinoPax.model(name))));
    }

    private static void check(Dynamics dynamics) {
        Model model = Model.of(dynamics);
        World world = World.between(corner(model, -1), corner(model, 1))
                .box(corner(model, 0.1), corner(model, 0.6))
                .sphere(corner(model, -0.5), 0.3)
                .build();
        Equations equations = new Equations(model);
        Units units = TestUnits.of(equations, world);
        SplittableRandom random = new SplittableRandom(2);
        List<Double> state = Numbers.list(units.scales.draw(random, new double[units.states]));
        Problem problem = Problem.of(world, state, Goal.state(state, 0.03));
        Runnable noClock = () -> {};
        Frame frame = Frame.of(model.space(), world);
        WorldIndex index = WorldIndex.of(world, noClock);
        Corridor corridor = new Corridor(world, frame, index, equations.bodies, noClock);
        GoalTerms arrival =
                new GoalTerms(equations, Course.of(model, problem).goals().get(0), units);
        Merit merit = new Merit(equations, problem, units, corridor, arrival, List.of(), noClock);
        Knots mesh = new Knots(units.low.length, 6, 16, model.integration().dt());
        for (int at = 0; at < mesh.values.length; at += mesh.width) {
            double[] knot = units.scales.draw(random, new double[mesh.width]);
            Arrays.setAll(knot, i -> 1.3 * knot[i]);
            System.arraycopy(knot, 0, mesh.values, at, mesh.width);
        }
        compare(merit, units, mesh);
    }

    private static void compare(Merit merit, Units units, Knots mesh) {
        merit.calibrate(mesh);
        merit.of(mesh, AIM, SIGHT, true);
        double[] gradient = LinearModelTest.gradient(merit.residuals(), mesh.width, new double[mesh.values.length + 1]);
        Knots moved = mesh.blank();
        for (int unknown = units.states; unknown < gradient.length; unknown++) {
            double[] unit = new double[gradient.length];
            unit[unknown] = 1;
            moved.move(mesh, unit, NUDGE);
            double above = merit.of(moved, AIM, SIGHT, false);
            moved.move(mesh, unit, -NUDGE);
            double slope = (above - merit.of(moved, AIM, SIGHT, false)) / (2 * NUDGE);
            assertThat(gradient[unknown])
                    .as("unknown %d", unknown)
                    .isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
        }
    }

    private static List<Double> corner(Model model, double coordinate) {
        return Collections.nCopies(model.dimension(), coordinate);
    }
}
