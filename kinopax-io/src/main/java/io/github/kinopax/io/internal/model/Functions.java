package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.Expr;
import java.util.List;

/** The functions that an expression may call, and the only ones: a file can name no code. */
final class Functions {
    static final List<String> NAMES = List.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp", "log", "sqrt", "pow",
            "abs", "sign", "round", "wrap", "min", "max", "clamp", "norm", "hypot", "if");

    /** The arity of a function that takes any number of arguments. */
    static final int ANY = -1;

    private Functions() {}

    static int arity(String name) {
        return switch (name) {
            case "min", "max", "norm", "hypot" -> ANY;
            case "atan2", "pow" -> 2;
            case "clamp" -> 3;
            default -> 1;
        };
    }

    static Expr apply(String name, List<Expr> arguments) {
        Expr a = arguments.get(0);
        return switch (name) {
            case "sin" -> a.sin();
            case "cos" -> a.cos();
            case "tan" -> a.tan();
            case "asin" -> a.asin();
            case "acos" -> a.acos();
            case "atan" -> a.atan();
            case "atan2" -> Expr.atan2(a, arguments.get(1));
            case "sinh" -> a.exp().minus(a.negate().exp()).times(0.5);
            case "cosh" -> a.exp().plus(a.negate().exp()).times(0.5);
            case "tanh" -> a.tanh();
            case "exp" -> a.exp();
            case "log" -> a.log();
            case "sqrt" -> a.sqrt();
            case "pow" -> power(a, arguments.get(1));
            case "abs" -> a.abs();
            case "sign" ->
                Expr.ifAtMost(a, Expr.ZERO, Expr.ifAtMost(Expr.ZERO, a, Expr.ZERO, Expr.ONE.negate()), Expr.ONE);
            case "round" -> a.round();
            case "wrap" -> a.wrapped();
            case "min" -> arguments.stream().reduce(Expr::min).orElseThrow();
            case "max" -> arguments.stream().reduce(Expr::max).orElseThrow();
            case "clamp" -> a.max(arguments.get(1)).min(arguments.get(2));
            case "norm", "hypot" -> Expr.norm(arguments);
            default -> throw new IllegalArgumentException(name);
        };
    }

    static Expr power(Expr base, Expr exponent) {
        if (!exponent.isConstant()) {
            return base.log().times(exponent).exp();
        }
        return base.isConstant()
                ? Expr.constant(StrictMath.pow(base.value(), exponent.value()))
                : base.pow(exponent.value());
    }
}
