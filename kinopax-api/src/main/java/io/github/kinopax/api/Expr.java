package io.github.kinopax.api;

import java.util.List;

/**
 * A symbolic real number: a node of the expression graph from which every backend's code is generated.
 *
 * <p>Nodes are immutable and equal only to themselves. Constants are folded as a graph is built, and repeated terms
 * are merged when it is compiled, so write equations as they read best.
 */
public final class Expr {
    /** What a node computes from its operands. */
    public enum Operator {
        CONSTANT,
        VARIABLE,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        NEGATE,
        ABS,
        SQRT,
        MIN,
        MAX,
        /** The nearest whole number, ties to even. */
        ROUND,
        SIN,
        COS,
        ATAN2,
        EXP,
        LOG,
        /** {@code a <= b ? c : d}. */
        IF_AT_MOST;

        /** Applies the operator in double precision. Operands that it does not take are ignored. */
        public double apply(double a, double b, double c, double d) {
            return switch (this) {
                case CONSTANT, VARIABLE -> throw new IllegalStateException(this + " has no operands");
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case MULTIPLY -> a * b;
                case DIVIDE -> a / b;
                case NEGATE -> -a;
                case ABS -> Math.abs(a);
                case SQRT -> Math.sqrt(a);
                case MIN -> Math.min(a, b);
                case MAX -> Math.max(a, b);
                case ROUND -> Math.rint(a);
                case SIN -> StrictMath.sin(a);
                case COS -> StrictMath.cos(a);
                case ATAN2 -> StrictMath.atan2(a, b);
                case EXP -> StrictMath.exp(a);
                case LOG -> StrictMath.log(a);
                case IF_AT_MOST -> a <= b ? c : d;
            };
        }

        private int arity() {
            return switch (this) {
                case CONSTANT, VARIABLE -> 0;
                case NEGATE, ABS, SQRT, ROUND, SIN, COS, EXP, LOG -> 1;
                case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX, ATAN2 -> 2;
                case IF_AT_MOST -> 4;
            };
        }
    }

    /** The constant 0. */
    public static final Expr ZERO = constant(0);

    /** The constant 1. */
    public static final Expr ONE = constant(1);

    private static final int LARGEST_EXPANDED_POWER = 64;

    private final Operator operator;
    private final List<Expr> operands;
    private final double value;
    private final String name;

    private Expr(Operator operator, List<Expr> operands, double value, String name) {
        this.operator = operator;
        this.operands = operands;
        this.value = value;
        this.name = name;
    }

    /** Returns a constant. */
    public static Expr constant(double value) {
        return new Expr(Operator.CONSTANT, List.of(), value, "");
    }

    /** Returns a new variable. The name is only a label: two variables of one name are distinct. */
    public static Expr variable(String name) {
        return new Expr(Operator.VARIABLE, List.of(), Double.NaN, name);
    }

    /** Returns the operator applied to the operands, folded where that is possible. */
    public static Expr of(Operator operator, List<Expr> operands) {
        if (operands.isEmpty() || operands.size() != operator.arity()) {
            throw new IllegalArgumentException(operator + " cannot be applied to " + operands.size() + " operands");
        }
        Expr a = operands.get(0);
        Expr b = operands.get(Math.min(1, operands.size() - 1));
        if (operator == Operator.IF_AT_MOST) {
            Expr then = operands.get(2);
            Expr otherwise = operands.get(3);
            if (a.isConstant() && b.isConstant()) {
                return a.value <= b.value ? then : otherwise;
            }
            return then.is(otherwise.value) ? then : node(operator, operands);
        }
        if (a.isConstant() && b.isConstant()) {
            return constant(operator.apply(a.value, b.value, 0, 0));
        }
        return switch (operator) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : node(operator, operands);
            case SUBTRACT -> b.is(0) ? a : a.is(0) ? b.negate() : node(operator, operands);
            case MULTIPLY -> a.isConstant() ? scaled(b, a) : scaled(a, b);
            case DIVIDE -> b.is(1) || a.is(0) ? a : node(operator, operands);
            case NEGATE -> a.operator == Operator.NEGATE ? a.operands.get(0) : node(operator, operands);
            default -> node(operator, operands);
        };
    }

    private static Expr scaled(Expr a, Expr factor) {
        if (factor.is(0)) {
            return factor;
        }
        return factor.is(1) ? a : factor.is(-1) ? a.negate() : node(Operator.MULTIPLY, List.of(a, factor));
    }

    private static Expr node(Operator operator, List<Expr> operands) {
        return new Expr(operator, List.copyOf(operands), Double.NaN, "");
    }

    /** Returns the sum of the terms, or 0 for none. */
    public static Expr sum(List<Expr> terms) {
        Expr sum = ZERO;
        for (Expr term : terms) {
            sum = sum.plus(term);
        }
        return sum;
    }

    /** Returns the Euclidean length of a vector. */
    public static Expr norm(List<Expr> components) {
        return components.size() == 1
                ? components.get(0).abs()
                : sum(components.stream().map(Expr::squared).toList()).sqrt();
    }

    /** Returns the angle of the point (x, y), in [−π, π]. */
    public static Expr atan2(Expr y, Expr x) {
        return of(Operator.ATAN2, List.of(y, x));
    }

    /** Returns {@code then} where {@code a <= b}, and {@code otherwise} elsewhere. */
    public static Expr ifAtMost(Expr a, Expr b, Expr then, Expr otherwise) {
        return of(Operator.IF_AT_MOST, List.of(a, b, then, otherwise));
    }

    /** Returns what this node computes. */
    public Operator operator() {
        return operator;
    }

    /** Returns the nodes that this one is computed from. */
    public List<Expr> operands() {
        return operands;
    }

    /** Returns whether this node is a constant. */
    public boolean isConstant() {
        return operator == Operator.CONSTANT;
    }

    /** Returns a constant's value, and NaN for any other node. */
    public double value() {
        return value;
    }

    private boolean is(double constant) {
        return value == constant;
    }

    /** Returns this + other. */
    public Expr plus(Expr other) {
        return of(Operator.ADD, List.of(this, other));
    }

    /** Returns this + other. */
    public Expr plus(double other) {
        return plus(constant(other));
    }

    /** Returns this − other. */
    public Expr minus(Expr other) {
        return of(Operator.SUBTRACT, List.of(this, other));
    }

    /** Returns this − other. */
    public Expr minus(double other) {
        return minus(constant(other));
    }

    /** Returns this · other. */
    public Expr times(Expr other) {
        return of(Operator.MULTIPLY, List.of(this, other));
    }

    /** Returns this · other. */
    public Expr times(double other) {
        return times(constant(other));
    }

    /** Returns this / other. */
    public Expr dividedBy(Expr other) {
        return of(Operator.DIVIDE, List.of(this, other));
    }

    /** Returns this / other. */
    public Expr dividedBy(double other) {
        return dividedBy(constant(other));
    }

    /** Returns the smaller of the two. */
    public Expr min(Expr other) {
        return of(Operator.MIN, List.of(this, other));
    }

    /** Returns the smaller of the two. */
    public Expr min(double other) {
        return min(constant(other));
    }

    /** Returns the larger of the two. */
    public Expr max(Expr other) {
        return of(Operator.MAX, List.of(this, other));
    }

    /** Returns the larger of the two. */
    public Expr max(double other) {
        return max(constant(other));
    }

    /** Returns −this. */
    public Expr negate() {
        return of(Operator.NEGATE, List.of(this));
    }

    /** Returns the absolute value. */
    public Expr abs() {
        return of(Operator.ABS, List.of(this));
    }

    /** Returns the square root. */
    public Expr sqrt() {
        return of(Operator.SQRT, List.of(this));
    }

    /** Returns the nearest whole number. During a search it is exact below 2²². */
    public Expr round() {
        return of(Operator.ROUND, List.of(this));
    }

    /** Returns the sine. */
    public Expr sin() {
        return of(Operator.SIN, List.of(this));
    }

    /** Returns the cosine. */
    public Expr cos() {
        return of(Operator.COS, List.of(this));
    }

    /** Returns e to the power of this. */
    public Expr exp() {
        return of(Operator.EXP, List.of(this));
    }

    /** Returns the natural logarithm. */
    public Expr log() {
        return of(Operator.LOG, List.of(this));
    }

    /** Returns this · this. */
    public Expr squared() {
        return times(this);
    }

    /** Returns the tangent. */
    public Expr tan() {
        return sin().dividedBy(cos());
    }

    /** Returns the arc tangent. */
    public Expr atan() {
        return atan2(this, ONE);
    }

    /** Returns the arc sine. */
    public Expr asin() {
        return atan2(this, ONE.minus(this).times(plus(1)).sqrt());
    }

    /** Returns the arc cosine. */
    public Expr acos() {
        return atan2(ONE.minus(this).times(plus(1)).sqrt(), this);
    }

    /** Returns the hyperbolic tangent. */
    public Expr tanh() {
        return ONE.minus(
                constant(2).dividedBy(constant(20).min(this).times(2).exp().plus(1)));
    }

    /** Returns the same angle in [−π, π]. */
    public Expr wrapped() {
        return minus(times(0.5 / Math.PI).round().times(2 * Math.PI));
    }

    /** Returns this to a power. Unless the exponent is a whole number up to 64 in size, this must not be negative. */
    public Expr pow(double exponent) {
        if (exponent == 0.5) {
            return sqrt();
        }
        if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_EXPANDED_POWER) {
            return log().times(exponent).exp();
        }
        if (exponent < 0) {
            return ONE.dividedBy(pow(-exponent));
        }
        if (exponent == 0) {
            return ONE;
        }
        Expr even = pow(Math.floor(exponent / 2)).squared();
        return exponent % 2 == 0 ? even : even.times(this);
    }

    @Override
    public String toString() {
        return isConstant() ? Double.toString(value) : operands.isEmpty() ? name : operator + "(...)";
    }
}
