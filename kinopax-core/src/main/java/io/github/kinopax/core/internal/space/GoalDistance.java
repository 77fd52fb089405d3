package io.github.kinopax.core.internal.space;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** The distance from a state to any {@link Target}, as one expression in which the target is data. */
public final class GoalDistance {
    /** Stands for an infinite end. It is finite in floats too, so that no difference of ends is NaN. */
    private static final double FAR = 1e38;

    private final Dynamics dynamics;
    private final Space space;
    private final StateSpace arithmetic;

    /** A plain coordinate's lower end, the middle of an angle's range, or a quaternion's value. */
    private final Variables first;

    /** A plain coordinate's upper end, half an angle's range, or 1 for a quaternion that is named and else 0. */
    private final Variables second;

    private final Expr ball = Expr.variable("ball");
    private final List<TermRange> terms = new ArrayList<>();

    private record TermRange(Expr named, Expr low, Expr high) {}

    public GoalDistance(Dynamics dynamics) {
        this.dynamics = dynamics;
        space = dynamics.states();
        arithmetic = new StateSpace(space);
        first = Variables.of(space);
        second = Variables.of(space);
        for (String name : dynamics.terms(first).keySet()) {
            terms.add(new TermRange(Expr.variable(name), Expr.variable(name), Expr.variable(name)));
        }
    }

    /** Returns whether the model has terms. If not, the two distances are one. */
    public boolean hasTerms() {
        return !terms.isEmpty();
    }

    /** Returns the variables that describe the target. */
    public List<Expr> variables() {
        List<Expr> variables = new ArrayList<>(first.values());
        variables.addAll(second.values());
        variables.add(ball);
        terms.forEach(term -> variables.addAll(List.of(term.named, term.low, term.high)));
        return variables;
    }

    /** Writes the values of the {@link #variables()}, and returns the index after them. */
    public int write(Target target, double[] values, int at) {
        int size = space.size();
        for (int i = 0; i < size; i++) {
            Kind kind = space.get(i).kind();
            if (kind == Kind.QUATERNION) {
                values[at + i] = target.state()[i];
                values[at + size + i] = target.named()[i] ? 1 : 0;
            } else if (kind == Kind.ANGLE) {
                double half = (target.below()[i] + target.above()[i]) / 2;
                values[at + i] = half < FAR ? target.state()[i] + (half - target.below()[i]) : 0;
                values[at + size + i] = finite(half);
            } else {
                values[at + i] = finite(target.low(i));
                values[at + size + i] = finite(target.high(i));
            }
        }
        int next = at + 2 * size;
        values[next++] = target.ball() ? 1 : 0;
        for (int k = 0; k < terms.size(); k++) {
            double low = target.usesTerms() ? finite(target.terms()[k] - target.termsBelow()[k]) : -FAR;
            double high = target.usesTerms() ? finite(target.terms()[k] + target.termsAbove()[k]) : FAR;
            values[next++] = low > -FAR || high < FAR ? 1 : 0;
            values[next++] = low;
            values[next++] = high;
        }
        return next;
    }

    private static double finite(double end) {
        return Double.isInfinite(end) ? Math.copySign(FAR, end) : end;
    }

    /** Returns the whole distance of a state from the target. It is NaN where a term that is named is. */
    public Expr from(Variables x) {
        List<Expr> gaps = new ArrayList<>();
        for (Expr value : new TreeMap<>(dynamics.terms(x)).values()) {
            TermRange range = terms.get(gaps.size());
            Expr gap = value.minus(value.max(range.low).min(range.high));
            gaps.add(Expr.ifAtMost(range.named, Expr.ZERO, Expr.ZERO, gap));
        }
        return overCoordinates(x).plus(Expr.norm(gaps));
    }

    /** Returns the distance with the terms left out, which is cheaper and never greater. */
    public Expr overCoordinates(Variables x) {
        Expr sum = Expr.ZERO;
        for (Metric.Term term : dynamics.metric().terms()) {
            int[] indices = term.coordinates().stream().mapToInt(space::indexOf).toArray();
            Expr weight = Expr.ONE.minus(ball).times(term.weight());
            boolean isRotation = indices.length == 4 && space.get(indices[0]).kind() == Kind.QUATERNION;
            sum = sum.plus(
                    isRotation
                            ? halfRotation(x, indices).times(weight.times(second.get(indices[0])))
                            : euclidean(x, indices).times(weight));
        }
        return sum.plus(euclidean(x, space.indicesOf(Kind.POSITION)).times(ball));
    }

    private Expr euclidean(Variables x, int[] indices) {
        return Expr.norm(Arrays.stream(indices).mapToObj(i -> gap(i, x.get(i))).toList());
    }

    /** Each end is subtracted by itself, so that a range is as precise in floats as a value is, however wide. */
    private Expr gap(int i, Expr value) {
        Expr offset = arithmetic.difference(i, value, first.get(i));
        return switch (space.get(i).kind()) {
            case QUATERNION -> offset.times(second.get(i));
            case ANGLE -> offset.abs().minus(second.get(i)).max(0);
            case POSITION, BOUNDED -> offset.min(value.minus(second.get(i)).max(0));
        };
    }

    /** This is acos|a·b|, in a form that stays precise where the two are close. */
    private Expr halfRotation(Variables x, int[] indices) {
        List<Expr> difference = new ArrayList<>();
        List<Expr> sum = new ArrayList<>();
        for (int i : indices) {
            difference.add(x.get(i).minus(first.get(i)));
            sum.add(x.get(i).plus(first.get(i)));
        }
        Expr near = Expr.norm(difference);
        Expr far = Expr.norm(sum);
        return Expr.atan2(near.min(far), near.max(far)).times(2);
    }
}
