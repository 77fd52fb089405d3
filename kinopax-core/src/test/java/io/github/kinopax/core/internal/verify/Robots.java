package io.github.kinopax.core.internal.verify;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import java.util.ArrayList;
import java.util.List;

/** Models for the tests of verification. A unit is how many of the model's lengths make a metre. */
final class Robots {
    private Robots() {}

    /** A point in the plane, pushed about. */
    record Puck(double unit) implements Dynamics {
        @Override
        public Space states() {
            return Space.of(position("x"), position("y"), bounded("vx", 5 * unit), bounded("vy", 5 * unit));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("ax", 40 * unit), bounded("ay", 40 * unit));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return List.of(x.get("vx"), x.get("vy"), u.get("ax"), u.get("ay"));
        }
    }

    /** A box of 1 by 0.4 m that drives and turns, with a disc on a boom. */
    record Cart(double unit, Integration integration) implements Dynamics {
        @Override
        public Space states() {
            return Space.of(position("x"), position("y"), angle("heading"));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("speed", 3 * unit), bounded("turn", 3));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            Expr heading = x.get("heading");
            return List.of(u.get("speed").times(heading.cos()), u.get("speed").times(heading.sin()), u.get("turn"));
        }

        @Override
        public List<Body> bodies(Variables x) {
            Expr heading = x.get("heading");
            List<Expr> boom = List.of(
                    x.get("x").minus(heading.cos().times(unit)),
                    x.get("y").minus(heading.sin().times(unit)));
            return List.of(
                    Body.box(x.position(), Rotation.heading(heading), unit, 0.4 * unit), Body.sphere(boom, 0.1 * unit));
        }
    }

    /** A cart whose step is plain Java. */
    record SimulatedCart(Cart cart) implements SimulatedDynamics {
        @Override
        public Space states() {
            return cart.states();
        }

        @Override
        public Space controls() {
            return cart.controls();
        }

        @Override
        public List<Body> bodies(Variables x) {
            return cart.bodies(x);
        }

        @Override
        public void simulate(double[] state, double[] control, double dt, double[] next) {
            next[0] = state[0] + dt * control[0] * Math.cos(state[2]);
            next[1] = state[1] + dt * control[0] * Math.sin(state[2]);
            next[2] = state[2] + dt * control[1];
        }
    }

    /** A rounded box that flies along its nose and turns about all its axes. */
    record Brick(double unit) implements Dynamics {
        @Override
        public Space states() {
            return Space.of(position("x"), position("y"), position("z"), angle("roll"), angle("pitch"), angle("yaw"));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("speed", 3 * unit), bounded("p", 2), bounded("q", 2), bounded("r", 2));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            List<Expr> rates = new ArrayList<>(attitude(x).apply(List.of(u.get("speed"), Expr.ZERO, Expr.ZERO)));
            rates.addAll(u.list("p", "q", "r"));
            return rates;
        }

        @Override
        public List<Body> bodies(Variables x) {
            return List.of(new Body(x.position(), attitude(x), List.of(unit, 0.5 * unit, 0.2 * unit), 0.05 * unit));
        }

        private static Rotation attitude(Variables x) {
            return Rotation.euler(x.get("roll"), x.get("pitch"), x.get("yaw"));
        }
    }

    /** Returns the plan that holds one action for some steps. */
    static Trajectory hold(Dynamics dynamics, double[] start, double[] action, int steps) {
        Stepper stepper = new Stepper(Model.of(dynamics));
        double dt = dynamics.integration().dt();
        List<double[]> states = new ArrayList<>(List.of(start));
        List<double[]> actions = new ArrayList<>();
        for (int k = 0; k < steps; k++) {
            double[] next = new double[start.length];
            stepper.step(states.get(k), action, dt, next);
            states.add(next);
            actions.add(action);
        }
        return new Trajectory(dynamics.states(), dynamics.controls(), dt, states, actions);
    }
}
