package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Expr.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Interval arithmetic on expressions, in midpoint-radius form (Rump, "Fast and parallel interval arithmetic", BIT 39,
 * 1999). Its results are expressions again, so they compile like any other. Rounding is not
 * directed, so a bound is true to the last few bits of its larger end.
 */
public final class Intervals {
    private static final Expr UNBOUNDED = Expr.constant(Double.POSITIVE_INFINITY);

    private final Map<Expr, Ball> balls = new HashMap<>();
    private final Map<Expr, Expr> jumps = new HashMap<>();

    /** Lets some variables range over balls. Any other variable stands for itself. */
    public Intervals(List<Expr> variables, List<Ball> ranges) {
        for (int i = 0; i < variables.size(); i++) {
            balls.put(variables.get(i), ranges.get(i));
        }
    }

    /** Returns the arithmetic that only puts values in the place of some variables. */
    public static Intervals at(List<Expr> variables, List<Expr> values) {
        return new Intervals(variables, values.stream().map(Ball::at).toList());
    }

    /** Returns the middle of an expression's ball. */
    public Expr value(Expr term) {
        return of(List.of(term)).get(0).middle();
    }

    /** Returns a ball that holds all values of each expression. */
    public List<Ball> of(List<Expr> outputs) {
        for (Expr term : Graph.terms(outputs)) {
            if (!balls.containsKey(term)) {
                List<Ball> operands = new ArrayList<>();
                List<Expr> operandJumps = new ArrayList<>();
                boolean point = true;
                for (Expr operand : term.operands()) {
                    operands.add(ball(operand));
                    operandJumps.add(jump(operand));
                    point &= ball(operand).isPoint();
                }
                jumps.put(term, Expr.sum(operandJumps));
                balls.put(
                        term,
                        point ? Ball.at(operands.isEmpty() ? term : middle(term, operands)) : enclose(term, operands));
            }
        }
        return outputs.stream().map(this::ball).toList();
    }

    /** Returns 0 if an expression that was enclosed is continuous over the ranges, and infinity if it may not be. */
    public Expr jump(Expr term) {
        return jumps.getOrDefault(term, Expr.ZERO);
    }

    private Ball ball(Expr term) {
        return Objects.requireNonNull(balls.get(term));
    }

    private static Expr middle(Expr term, List<Ball> operands) {
        List<Expr> middles = new ArrayList<>();
        for (Ball operand : operands) {
            middles.add(operand.middle());
        }
        return Expr.of(term.operator(), middles);
    }

    private Ball enclose(Expr term, List<Ball> operands) {
        Ball a = operands.get(0);
        Ball b = operands.get(Math.min(1, operands.size() - 1));
        Expr middle = middle(term, operands);
        return switch (term.operator()) {
            case CONSTANT, VARIABLE -> throw new IllegalStateException("a leaf has no operands");
            case ADD, SUBTRACT -> new Ball(middle, a.radius().plus(b.radius()));
            case NEGATE -> new Ball(middle, a.radius());
            case MULTIPLY ->
                term.operands().get(0).equals(term.operands().get(1))
                        ? Ball.between(a.least().squared(), a.most().squared())
                        : new Ball(
                                middle,
                                a.most().times(b.radius()).plus(b.middle().abs().times(a.radius())));
            case DIVIDE ->
                new Ball(
                        middle,
                        middle.abs()
                                .times(b.radius())
                                .plus(a.radius())
                                .dividedBy(b.isPoint() ? b.middle().abs() : b.least()));
            case ABS -> Ball.between(a.least(), a.most());
            case SQRT -> Ball.between(a.low().max(0).sqrt(), a.high().sqrt());
            case MIN, MAX, EXP, LOG -> rising(term.operator(), operands);
            case ROUND -> {
                Ball rounded = rising(Operator.ROUND, operands);
                mayJump(term, rounded.radius());
                yield rounded;
            }
            case SIN -> new Ball(middle, wave(a.middle().cos(), a.radius()));
            case COS -> new Ball(middle, wave(a.middle().sin(), a.radius()));
            case ATAN2 -> angle(term, middle, a, b);
            case IF_AT_MOST -> choice(term, a, b, operands.get(2), operands.get(3));
        };
    }

    private static Ball rising(Operator operator, List<Ball> operands) {
        return Ball.between(
                Expr.of(operator, operands.stream().map(Ball::low).toList()),
                Expr.of(operator, operands.stream().map(Ball::high).toList()));
    }

    /** Taylor's bound, for a function whose second derivative and value are at most 1. */
    private static Expr wave(Expr slope, Expr radius) {
        return slope.abs().plus(radius.times(0.5)).times(radius).min(2);
    }

    private Ball angle(Expr term, Expr middle, Ball y, Ball x) {
        Expr turn = x.most()
                .times(y.radius())
                .plus(y.most().times(x.radius()))
                .dividedBy(x.least().squared().plus(y.least().squared()));
        Expr overCut = Expr.ifAtMost(
                Expr.ZERO,
                x.low(),
                Expr.ZERO,
                Expr.ifAtMost(y.radius(), y.middle().abs(), Expr.ZERO, Expr.ONE));
        mayJump(term, overCut);
        Expr whole = Expr.constant(2 * Math.PI);
        Expr bounded = Expr.ifAtMost(
                turn, whole, turn, Expr.ifAtMost(x.radius().plus(y.radius()), Expr.ZERO, Expr.ZERO, whole));
        return new Ball(middle, Expr.ifAtMost(overCut, Expr.ZERO, bounded, whole));
    }

    private Ball choice(Expr term, Ball a, Ball b, Ball then, Ball otherwise) {
        Ball lead = new Ball(a.middle().minus(b.middle()), a.radius().plus(b.radius()));
        Ball both = Ball.between(then.low().min(otherwise.low()), then.high().max(otherwise.high()));
        jumps.put(
                term,
                decide(lead, jump(term.operands().get(2)), jump(term.operands().get(3)), UNBOUNDED));
        return new Ball(
                decide(lead, then.middle(), otherwise.middle(), both.middle()),
                decide(lead, then.radius(), otherwise.radius(), both.radius()));
    }

    private static Expr decide(Ball lead, Expr atMostZero, Expr aboveZero, Expr either) {
        return Expr.ifAtMost(
                lead.high(),
                Expr.ZERO,
                atMostZero,
                Expr.ifAtMost(Expr.constant(Float.MIN_NORMAL), lead.low(), aboveZero, either));
    }

    private void mayJump(Expr term, Expr ifPositive) {
        jumps.put(term, Expr.ifAtMost(ifPositive, Expr.ZERO, jump(term), UNBOUNDED));
    }
}
