package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Target;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.space.GoalDistance;
import java.util.ArrayList;
import java.util.List;

/** A model's distance in double precision. It serves one thread. */
public final class Distances {
    /** Dynobench takes two quaternions as the same where their product exceeds this. */
    private static final double DYNOBENCH_SAME_ROTATION = 1 - 1e-5;

    private final int[] forgivenParts;
    private final GoalDistance distance;
    private final DoubleProgram program;
    private final double[] inputs;
    private final double[] output = new double[1];

    public Distances(Model model, Tolerance tolerance) {
        forgivenParts = tolerance == Tolerance.DYNOBENCH ? model.states().indicesOf(Kind.QUATERNION) : new int[0];
        distance = new GoalDistance(model);
        Variables x = Variables.of(model.states());
        List<Expr> variables = new ArrayList<>(x.values());
        variables.addAll(distance.variables());
        inputs = new double[variables.size()];
        program = DoubleProgram.compile(variables, List.of(distance.from(x)));
    }

    /** Returns how far a state is from a target. */
    public double to(Target target, double[] state) {
        System.arraycopy(state, 0, inputs, 0, state.length);
        for (int k = 0; k < forgivenParts.length; k += 4) {
            int at = forgivenParts[k];
            if (Math.abs(BoundsCheck.quaternionDot(state, target.state(), at)) > DYNOBENCH_SAME_ROTATION) {
                System.arraycopy(target.state(), at, inputs, at, 4);
            }
        }
        distance.write(target, inputs, state.length);
        program.evaluate(inputs, output);
        return output[0];
    }

    /** Returns how far two states are apart. */
    public double between(double[] a, double[] b) {
        return to(Target.at(a), b);
    }
}
