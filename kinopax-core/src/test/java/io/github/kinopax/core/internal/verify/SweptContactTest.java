package io.github.kinopax.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.backend.TapeInterpreter;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plants an obstacle at a point that a body passes at a random instant of a random step. */
class SweptContactTest {
    private static final int CASES = 600;

    static List<Trials> trials() {
        List<Trials> trials = new ArrayList<>();
        for (double[] place : new double[][] {{1, 0}, {1, 5e6}, {1e3, -2e4}, {1e-3, 0}}) {
            double unit = place[0];
            for (Dynamics robot : List.of(
                    new Robots.Puck(unit),
                    new Robots.Cart(unit, Integration.rk4(0.1)),
                    new Robots.Cart(unit, Integration.euler(0.1)),
                    new Robots.Cart(unit, Integration.rk4(0.2).withSubSteps(2)),
                    new Robots.Brick(unit))) {
                trials.add(new Trials(robot, unit, place[1]));
            }
        }
        return trials;
    }

    @ParameterizedTest
    @MethodSource("trials")
    void verificationMissesNoContact(Trials trials) {
        for (int i = 0; i < CASES; i++) {
            Problem problem = trials.plant(-1e-6);

            assertThat(trials.verifies(problem)).as("case %d", i).isFalse();
        }
    }

    /** The search's parabola leaves out the third order, which is below 1 mm for these robots. */
    @ParameterizedTest
    @MethodSource("trials")
    void theSearchMissesNoContact(Trials trials) {
        for (int i = 0; i < CASES; i++) {
            assertThat(trials.searchIsClear(trials.plant(-1e-3)))
                    .as("case %d", i)
                    .isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource("trials")
    void whatTheSearchClearsVerifies(Trials trials) {
        int cleared = 0;
        int refused = 0;
        for (int i = 0; i < CASES; i++) {
            Problem problem = trials.plant(0.2 * trials.random.nextDouble());
            boolean verified = trials.verifies(problem);

            if (trials.searchIsClear(problem)) {
                cleared++;
                refused += verified ? 0 : 1;
            }
        }
        assertThat(cleared).isGreaterThan(CASES / 20);
        assertThat(refused).isLessThanOrEqualTo(1);
    }

    /** Random steps of one robot, in a workspace of 20 m. */
    static final class Trials {
        private final Random random = new Random(2);
        private final Model model;
        private final double unit;
        private final double offset;
        private final Stepper stepper;
        private final Verifier verifier;
        private final CompiledModel compiled;
        private final TapeInterpreter tape;
        private double[] from = {};
        private double[] action = {};

        Trials(Dynamics dynamics, double unit, double offset) {
            this.unit = unit;
            this.offset = offset;
            model = Model.of(dynamics);
            stepper = new Stepper(model);
            verifier = new Verifier(model, stepper);
            compiled = new CompiledModel(model, CompiledModel.Use.TREE);
            tape = new TapeInterpreter(compiled.program().step());
        }

        /** Draws a step, and returns a world whose obstacle is a gap, in metres, from the margin of a body's point. */
        Problem plant(double gap) {
            from = draw(model.states(), 0.2);
            action = draw(model.controls(), 1);
            List<Body> bodies = bodiesAt(random.nextInt(8) == 0 ? random.nextInt(2) : random.nextDouble());
            Body body = bodies.get(random.nextInt(bodies.size()));
            int dimension = model.dimension();
            double margin = random.nextBoolean() ? 0 : 0.1 * unit;
            double radius = random.nextBoolean() ? 0 : unit * (0.002 + random.nextDouble());
            double[] direction = random.doubles(dimension, -1, 1).toArray();
            double length = Math.sqrt(Arrays.stream(direction).map(d -> d * d).sum());
            double[] near = pointOf(body);
            double[] far = new double[dimension];
            for (int axis = 0; axis < dimension; axis++) {
                near[axis] += direction[axis] / length * (body.radius() + margin + radius + Math.max(0, gap) * unit);
                far[axis] = near[axis] + Math.copySign(random.nextInt(3) * unit, direction[axis]);
            }
            World.Builder world = World.between(
                    Collections.nCopies(dimension, offset - 10 * unit),
                    Collections.nCopies(dimension, offset + 10 * unit));
            world = radius > 0 ? world.cloud(near, radius) : world.box(Numbers.list(near), Numbers.list(far));
            return Problem.of(world.build(), Numbers.list(from), Goal.anywhere())
                    .withMargin(margin + Math.max(0, -gap) * unit);
        }

        private double[] draw(Space space, double share) {
            return space.coordinates().stream()
                    .mapToDouble(c -> c.kind() == Coordinate.Kind.POSITION
                            ? offset + unit * random.nextDouble(-5, 5)
                            : random.nextDouble(c.low(), c.high()) * (c.kind() == Coordinate.Kind.ANGLE ? 1 : share))
                    .toArray();
        }

        private List<Body> bodiesAt(double share) {
            int steps = model.integration().rule() == Integration.Rule.EULER ? 1 : 50;
            double[] state = from;
            for (int k = 0; k < steps; k++) {
                double[] next = new double[state.length];
                stepper.step(state, action, share * model.integration().dt() / steps, next);
                state = next;
            }
            List<Expr> values = Arrays.stream(state).mapToObj(Expr::constant).toList();
            return model.dynamics().bodies(new Variables(model.states(), values));
        }

        /** Returns a corner, or a point of an edge, of a face or of the inside. */
        private double[] pointOf(Body body) {
            List<Expr> turned = body.rotation()
                    .apply(body.size().stream()
                            .map(side -> Expr.constant(side / 2 * Math.max(-1, Math.min(random.nextDouble(-4, 4), 1))))
                            .toList());
            double[] point = new double[turned.size()];
            Arrays.setAll(
                    point,
                    axis -> body.center().get(axis).value() + turned.get(axis).value());
            return point;
        }

        boolean verifies(Problem problem) {
            double[] to = new double[from.length];
            stepper.step(from, action, model.integration().dt(), to);
            return verifier.strict(problem, WorldIndex.of(problem.world(), () -> {}), () -> {})
                            .obstruction(from, action, to, 0)
                    == null;
        }

        boolean searchIsClear(Problem problem) {
            Frame frame = Frame.of(model.space(), problem.world());
            WorldIndex obstacles = WorldIndex.of(problem.world(), () -> {});
            Scene scene = compiled.scene(frame, obstacles, problem.margin(), Target.at(from), Grid.of(compiled.axes()));
            float[] inputs = Arrays.copyOf(frame.toBackend(from), from.length + 1 + action.length);
            for (int i = 0; i < action.length; i++) {
                inputs[from.length + 1 + i] = (float) action[i];
            }
            float[] outputs = tape.run(inputs, scene.uniforms());
            int at = from.length + 2;
            for (Sweep sweep : compiled.program().sweeps()) {
                if (obstacles.touches(sweep, outputs, at, 1)) {
                    return false;
                }
                at += sweep.size();
            }
            return true;
        }

        @Override
        public String toString() {
            return model.dynamics() + " at " + offset;
        }
    }
}
