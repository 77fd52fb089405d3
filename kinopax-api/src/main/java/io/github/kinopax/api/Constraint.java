package io.github.kinopax.api;

/**
 * One rule of a {@link Validity}.
 *
 * @param name what a message calls it
 * @param excess zero or less where the rule is kept; NaN breaks it
 */
public record Constraint(String name, Expr excess) {
    /** Returns the rule {@code value <= limit}. */
    public static Constraint atMost(String name, Expr value, Expr limit) {
        return new Constraint(name, value.minus(limit));
    }

    /** Returns the rule {@code value >= limit}. */
    public static Constraint atLeast(String name, Expr value, Expr limit) {
        return atMost(name, limit, value);
    }
}
