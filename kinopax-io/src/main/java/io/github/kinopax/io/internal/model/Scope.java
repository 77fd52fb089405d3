package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that expressions may use, and what each stands for. */
public final class Scope {
    /** The most that a value depends on. */
    public enum Level {
        CONSTANT,
        STATE,
        CONTROL
    }

    record Value(Expr expr, Level level) {}

    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<String, String> withheld = new HashMap<>();
    private int tokens;

    /** Starts with a model's parameters. */
    public Scope(Map<String, Double> parameters) {
        define("pi", Expr.constant(Math.PI), Level.CONSTANT);
        define("π", Expr.constant(Math.PI), Level.CONSTANT);
        for (Map.Entry<String, Double> parameter : parameters.entrySet()) {
            define(parameter.getKey(), Expr.constant(parameter.getValue()), Level.CONSTANT);
        }
    }

    /** Adds the coordinates of a state or a control. */
    public Scope with(Variables variables, Level level) {
        for (int i = 0; i < variables.space().size(); i++) {
            define(variables.space().get(i).name(), variables.get(i), level);
        }
        return this;
    }

    void define(String name, Expr expr, Level level) {
        values.put(name, new Value(expr, level));
    }

    /** Gives a name to an expression of the names so far. */
    Value define(String name, Node expression) {
        Value value = new Parser(Formula.of(expression), this, Level.CONTROL).expression();
        values.put(name, value);
        return value;
    }

    /** Returns the value of an expression, or refuses one that depends on more than the level allows. */
    public Expr evaluate(Formula formula, Level allowed) {
        return new Parser(formula, this, allowed).expression().expr();
    }

    Expr evaluate(Node expression, Level allowed) {
        return evaluate(Formula.of(expression), allowed);
    }

    /** Returns whether a value spells an infinity. A model that has a name such as 'inf' of its own means that. */
    boolean isInfinity(Node value) {
        String text = value.content().strip();
        return Decimals.isInfinite(text) && find(text.replaceFirst("^[-+−]", "")) == null;
    }

    double constant(Node expression) {
        if (isInfinity(expression)) {
            throw expression.expected("a finite number, or for a state with no bound write inf in its bounds");
        }
        return evaluate(expression, Level.CONSTANT).value();
    }

    int wholeNumber(@Nullable Node expression, int otherwise) {
        if (expression == null) {
            return otherwise;
        }
        double value = constant(expression);
        if (value != (int) value) {
            throw expression.expected(value == Math.rint(value) ? "a smaller number" : "a whole number");
        }
        return (int) value;
    }

    @Nullable
    Value find(String name) {
        return values.get(name);
    }

    /** Says why the names that a section of the file declares cannot be used until they are defined here. */
    void withhold(List<Node.Entry> section, String why) {
        for (Node.Entry entry : section) {
            withheld.put(entry.key().text(), why);
        }
    }

    /** Returns the cause and the remedy for a name that {@link #find} lacks. */
    String whyUnknown(String name) {
        String why = withheld.get(name);
        return why == null ? Names.unknown("name", name, values.keySet()) : Messages.quote(name) + " " + why;
    }

    int tokens() {
        return tokens;
    }

    /** Counts one number, name or operator, and returns whether all so far are within the limit. */
    boolean countToken() {
        return ++tokens <= Limits.EXPRESSION_TOKENS;
    }
}
