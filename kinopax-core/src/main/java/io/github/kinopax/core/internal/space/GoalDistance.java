package io.github.kinopax.core.internal.space;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.StateSpace;
import java.util.ArrayList;
import java.util.List;

/** The distance from a state to any {@link Target}, as one expression in which the target is data. */
public final class GoalDistance {
    private final Space space;
    private final StateSpace arithmetic;
    private final Metric metric;
    private final Variables goal;
    private final Variables named;
    private final Expr ball = Expr.variable("ball");

    public GoalDistance(Space space, Metric metric) {
        this.space = space;
        this.metric = metric;
        arithmetic = new StateSpace(space);
        goal = Variables.of(space);
        named = Variables.of(space);
    }

    /** Returns the variables that describe the target. */
    public List<Expr> variables() {
        List<Expr> variables = new ArrayList<>(goal.values());
        variables.addAll(named.values());
        variables.add(ball);
        return variables;
    }

    /** Writes the values of the {@link #variables()}, and returns the index after them. */
    public int write(Target target, double[] values, int at) {
        int size = space.size();
        for (int i = 0; i < size; i++) {
            values[at + i] = target.state()[i];
            values[at + size + i] = target.named()[i] ? 1 : 0;
        }
        values[at + 2 * size] = target.ball() ? 1 : 0;
        return at + 2 * size + 1;
    }

    /** Returns the distance of a state from the target. */
    public Expr from(Variables x) {
        Expr sum = Expr.ZERO;
        for (Metric.Term term : metric.terms()) {
            int[] indices = term.coordinates().stream().mapToInt(space::indexOf).toArray();
            Expr weight = Expr.ONE.minus(ball).times(term.weight());
            boolean isRotation = indices.length == 4 && space.get(indices[0]).kind() == Kind.QUATERNION;
            sum = sum.plus(
                    isRotation
                            ? halfRotation(x, indices).times(weight.times(named.get(indices[0])))
                            : euclidean(x, indices).times(weight));
        }
        return sum.plus(euclidean(x, space.indicesOf(Kind.POSITION)).times(ball));
    }

    private Expr euclidean(Variables x, int[] indices) {
        List<Expr> gaps = new ArrayList<>();
        for (int i : indices) {
            gaps.add(arithmetic.difference(i, x.get(i), goal.get(i)).times(named.get(i)));
        }
        return Expr.norm(gaps);
    }

    /** This is acos|a·b|, in a form that stays precise where the two are close. */
    private Expr halfRotation(Variables x, int[] indices) {
        List<Expr> difference = new ArrayList<>();
        List<Expr> sum = new ArrayList<>();
        for (int i : indices) {
            difference.add(x.get(i).minus(goal.get(i)));
            sum.add(x.get(i).plus(goal.get(i)));
        }
        Expr near = Expr.norm(difference);
        Expr far = Expr.norm(sum);
        return Expr.atan2(near.min(far), near.max(far)).times(2);
    }
}
