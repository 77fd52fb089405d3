package io.github.kinopax.core.internal.space;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.List;

/** A model's distance in double precision. It serves one thread. */
public final class Distances {
    private final GoalDistance distance;
    private final DoubleProgram program;
    private final double[] inputs;
    private final double[] output = new double[1];

    public Distances(Space space, Metric metric) {
        distance = new GoalDistance(space, metric);
        Variables x = Variables.of(space);
        List<Expr> variables = new ArrayList<>(x.values());
        variables.addAll(distance.variables());
        inputs = new double[variables.size()];
        program = DoubleProgram.compile(variables, List.of(distance.from(x)));
    }

    /** Returns how far a state is from a target. */
    public double to(Target target, double[] state) {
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
