package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where on a line a function may have a narrow peak: at the kinks, switches and vertices of its terms. Evaluating it
 * there sees a thin band, with no loop and, unlike a bound, with no false alarm. It may miss a peak of another kind.
 */
public final class CriticalPoints {
    private static final int MOST = 16;

    /** A jump is looked at from this share of the line beyond it. */
    private static final double BEYOND = 0x1p-10;

    private final List<Expr> x;
    private final List<Expr> from;
    private final List<Expr> to;
    private final Intervals first;
    private final Intervals middle;
    private final Intervals last;

    /** Takes the variables of the functions, and their values at the line's two ends. */
    public CriticalPoints(List<Expr> x, List<Expr> from, List<Expr> to) {
        this.x = x;
        this.from = from;
        this.to = to;
        first = Intervals.at(x, from);
        middle = along(Expr.constant(0.5));
        last = Intervals.at(x, to);
    }

    private Intervals along(Expr share) {
        return Intervals.at(
                x,
                IntStream.range(0, x.size())
                        .mapToObj(i ->
                                from.get(i).plus(to.get(i).minus(from.get(i)).times(share)))
                        .toList());
    }

    /** Returns a function's value at each such point. Where one lies off the line, the line's end stands for it. */
    public List<Expr> valuesOf(Expr function) {
        List<Expr> shares = new ArrayList<>(List.of(vertex(function)));
        for (Expr term : Graph.terms(List.of(function))) {
            List<Expr> of = term.operands();
            switch (term.operator()) {
                case ABS -> shares.add(zero(of.get(0), Expr.ZERO));
                case SQRT, EXP -> shares.add(vertex(of.get(0)));
                case MIN, MAX ->
                    shares.addAll(
                            List.of(zero(of.get(0).minus(of.get(1)), Expr.ZERO), vertex(of.get(0)), vertex(of.get(1))));
                case IF_AT_MOST ->
                    shares.addAll(List.of(
                            zero(of.get(0).minus(of.get(1)), Expr.ZERO).plus(BEYOND),
                            vertex(of.get(0).minus(of.get(1)))));
                case ROUND -> {
                    Expr step = zero(
                            of.get(0), first.value(term).plus(last.value(term)).times(0.5));
                    shares.addAll(List.of(step.minus(BEYOND), step.plus(BEYOND)));
                }
                default -> {}
            }
        }
        Expr atEnd = last.value(function);
        return shares.stream()
                .filter(share -> !share.isConstant())
                .limit(MOST)
                .map(share -> Expr.ifAtMost(
                        share.minus(0.5).abs(),
                        Expr.constant(0.5 - BEYOND / 2),
                        along(share).value(function),
                        atEnd))
                .toList();
    }

    /** Returns the share at which a term reaches a level, if it is linear. */
    private Expr zero(Expr term, Expr level) {
        return first.value(term).minus(level).dividedBy(first.value(term).minus(last.value(term)));
    }

    /** Returns the share at which a term turns, if it is quadratic. */
    private Expr vertex(Expr term) {
        if (isLinear(term)) {
            return Expr.ZERO;
        }
        Expr rise = middle.value(term).minus(first.value(term));
        Expr onward = last.value(term).minus(middle.value(term));
        return rise.dividedBy(rise.minus(onward)).times(0.5).plus(0.25);
    }

    /** A term that is linear between its kinks has no vertex. */
    private static boolean isLinear(Expr term) {
        return Graph.terms(List.of(term)).stream().allMatch(part -> switch (part.operator()) {
            case MULTIPLY, DIVIDE -> part.operands().get(1).isConstant();
            case SQRT, SIN, COS, ATAN2, EXP, LOG -> false;
            default -> true;
        });
    }
}
