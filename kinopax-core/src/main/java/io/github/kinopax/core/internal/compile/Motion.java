package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.DiscreteDynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One step of a model, symbolically. For the classical Runge-Kutta rule and the cubic between its ends, see Hairer,
 * Nørsett and Wanner, <i>Solving Ordinary Differential Equations I</i>, sections II.1 and II.6.
 *
 * @param pieces its sub-steps, in order
 * @param end the state that the last one gives
 */
public record Motion(List<Piece> pieces, Variables end) {
    /**
     * One sub-step. Its angles do not wrap and its quaternions keep their sign, so that they change smoothly.
     *
     * @param from the state at its start
     * @param middle the state halfway through it
     * @param to the state at its end
     * @param turn less than 0 for each coordinate that turns back on the way
     */
    public record Piece(Variables from, Variables middle, Variables to, Variables turn) {
        Piece(Variables from, Variables middle, Variables to) {
            this(from, middle, to, each(from.space(), i -> Expr.ZERO));
        }

        /** Returns by how much a coordinate's middle lies above the mean of its ends. */
        Expr bulge(int i) {
            return middle.get(i)
                    .minus(from.get(i))
                    .minus(to.get(i).minus(from.get(i)).times(0.5));
        }
    }

    /** Returns the step of a model that has equations. */
    public static Motion of(Model model, Variables x, Variables u, Expr dt) {
        Expr h = dt.dividedBy(model.subSteps());
        List<Piece> pieces = new ArrayList<>();
        Variables from = x;
        for (int i = 0; i < model.subSteps(); i++) {
            if (model.dynamics() instanceof DiscreteDynamics discrete) {
                Variables to = new Variables(x.space(), discrete.step(from, u, h));
                pieces.addAll(straight(i == 0 ? x : pieces.get(i - 1).to, to).pieces);
                from = to;
            } else {
                pieces.add(piece(model, from, u, h));
                from = pieces.get(i).to;
            }
        }
        return new Motion(pieces, from);
    }

    /**
     * Returns the program from a state, a control and a time to the {@link #end} of so many sub-steps. That of a simulated
     * model has no outputs.
     */
    public static DoubleProgram program(Model model, int subSteps) {
        return model.program(List.of(Motion.class, subSteps), () -> {
            Variables x = Variables.of(model.states());
            Variables u = Variables.of(model.controls());
            Expr dt = Expr.variable("dt");
            List<Expr> inputs = new ArrayList<>(x.values());
            inputs.addAll(u.values());
            inputs.add(dt);
            return DoubleProgram.compile(
                    inputs,
                    model.isSimulated()
                            ? List.of()
                            : of(model.withSubSteps(subSteps), x, u, dt).end().values());
        });
    }

    /** Returns the step along the straight line between two states, by the shorter arc of each angle and quaternion. */
    public static Motion straight(Variables from, Variables to) {
        Variables way = new StateSpace(from.space()).difference(to, from);
        Variables reached = each(from.space(), i -> switch (from.space().get(i).kind()) {
            case ANGLE, QUATERNION -> from.get(i).plus(way.get(i));
            case POSITION, BOUNDED -> to.get(i);
        });
        return new Motion(List.of(new Piece(from, along(from, way, Expr.constant(0.5)), reached)), to);
    }

    /** Returns the state after the step, with its angles wrapped and its quaternions of unit length. */
    public Variables next() {

        return new StateSpace(end.space()).normalised(end);
    }

    private static Piece piece(Model model, Variables x, Variables u, Expr h) {
        Space space = x.space();

        Variables k1 = slope(model, x, u);
        if (model.integration().rule() == Integration.Rule.EULER) {
            return new Piece(x, along(x, k1, h.times(0.5)), along(x, k1, h));
        }
        Variables k2 = slope(model, along(x, k1, h.times(0.5)), u);
        Variables k3 = slope(model, along(x, k2, h.times(0.5)), u);
        Variables k4 = slope(model, along(x, k3, h), u);
        Variables sum = each(
                space,
                i -> k1.get(i).plus(k2.get(i).times(2)).plus(k3.get(i).times(2)).plus(k4.get(i)));
        // The middle of the cubic that has the step's ends, and the slopes k1 and k4 there.
        Variables bend = each(space, i -> k1.get(i).minus(k4.get(i)));
        return new Piece(
                x,
                along(along(x, sum, h.dividedBy(12)), bend, h.dividedBy(8)),
                along(x, sum, h.dividedBy(6)),
                each(space, i -> k1.get(i).times(k4.get(i))));
    }

    private static Variables slope(Model model, Variables x, Variables u) {
        return new Variables(x.space(), model.dynamics().derivative(x, u));
    }

    private static Variables along(Variables x, Variables slope, Expr h) {
        return each(x.space(), i -> x.get(i).plus(slope.get(i).times(h)));
    }

    private static Variables each(Space space, IntFunction<Expr> value) {
        List<Expr> values = new ArrayList<>();
        for (int i = 0; i < space.size(); i++) {
            values.add(value.apply(i));
        }
        return new Variables(space, values);
    }
}
