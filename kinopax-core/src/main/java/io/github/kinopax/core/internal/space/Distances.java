package io.github.kinopax.core.internal.space;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.List;

/** A model's distance in double precision. It serves one thread. */
public final class Distances {
    private final GoalDistance distance;
    private final DoubleProgram overCoordinates;
    private final DoubleProgram whole;
    private final double[] inputs;
    private final double[] output = new double[1];

    public Distances(Dynamics dynamics) {
        distance = new GoalDistance(dynamics);
        Variables x = Variables.of(dynamics.states());
        List<Expr> variables = new ArrayList<>(x.values());
        variables.addAll(distance.variables());
        inputs = new double[variables.size()];
        overCoordinates = DoubleProgram.compile(variables, List.of(distance.overCoordinates(x)));
        whole = distance.hasTerms() ? DoubleProgram.compile(variables, List.of(distance.from(x))) : overCoordinates;
    }

    /** Returns how far a state is from a target. */
    public double to(Target target, double[] state) {
        return evaluate(target.usesTerms() ? whole : overCoordinates, target, state);
    }

    /** Returns the same with the target's terms left out. */
    public double overCoordinates(Target target, double[] state) {
        return evaluate(overCoordinates, target, state);
    }

    private double evaluate(DoubleProgram program, Target target, double[] state) {
        System.arraycopy(state, 0, inputs, 0, state.length);
        distance.write(target, inputs, state.length);
        program.evaluate(inputs, output);
        return output[0];
    }

    /** Returns how far two states are apart. */
    public double between(double[] a, double[] b) {
        return to(Target.at(a), b);
    }
}
