package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a function of the state can do along an arc, by the mean value theorem (Moore, Kearfott and Cloud,
 * <i>Introduction to Interval Analysis</i>, 2009, section 6.4). Its bounds tighten with the square of the arc's length.
 *
 * @param first its value at the arc's start
 * @param last its value at the arc's end
 * @param values all its values on the way
 * @param slopes all its rates of change, for an arc that takes one unit of time
 */
public record Excursion(Expr first, Expr last, Ball values, Ball slopes) {
    /**
     * Bounds functions along any arc between two states.
     *
     * @param x the variables of the functions
     * @param slopes holds the rate of change of each variable all along the arc
     */
    public static List<Excursion> of(
            List<Expr> x, List<Expr> functions, List<Expr> from, List<Expr> to, List<Ball> slopes) {
        List<Expr> rates = x.stream().map(variable -> Expr.variable("rate")).toList();
        List<Ball> ranges = new ArrayList<>();
        for (int i = 0; i < x.size(); i++) {
            Ball way = Ball.between(
                    slopes.get(i).low().min(0), slopes.get(i).high().max(0));
            ranges.add(new Ball(from.get(i).plus(way.middle()), way.radius()));
        }
        ranges.addAll(slopes);
        Intervals along =
                new Intervals(Stream.concat(x.stream(), rates.stream()).toList(), ranges);
        List<Ball> values = along.of(functions);
        List<Ball> changes = along.of(Arrays.stream(Derivatives.jacobian(x, functions))
                .map(row -> Expr.sum(IntStream.range(0, row.length)
                        .mapToObj(i -> row[i].times(rates.get(i)))
                        .toList()))
                .toList());
        List<Ball> firsts = Intervals.at(x, from).of(functions);
        List<Ball> lasts = Intervals.at(x, to).of(functions);
        return IntStream.range(0, functions.size())
                .mapToObj(k -> new Excursion(
                        firsts.get(k).middle(),
                        lasts.get(k).middle(),
                        values.get(k),
                        new Ball(
                                changes.get(k).middle(), changes.get(k).radius().plus(along.jump(functions.get(k))))))
                .toList();
    }

    /** Returns a bound on its greatest value: where its steepest rise from the start meets its steepest fall to the end. */
    public Expr peak() {
        Expr gain = last.minus(first);
        Expr rise = slopes.high().max(gain).max(0);
        Expr fall = slopes.low().min(gain).min(0);
        Expr met = first.plus(
                rise.times(gain.minus(fall).dividedBy(rise.minus(fall).plus(Float.MIN_NORMAL))));
        return tighter(met, values.high());
    }

    /** Returns a bound on how far it strays from the straight line between its ends. */
    public Expr bulge() {
        return tighter(slopes.radius().times(0.5), values.radius().times(2));
    }

    private static Expr tighter(Expr maybeNaN, Expr other) {
        return Expr.ifAtMost(maybeNaN, other, maybeNaN, other);
    }
}
