package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.io.internal.Decimals;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.model.Scope.Level;
import io.github.kinopax.io.internal.model.Scope.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Turns one formula into nodes of the expression graph, by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | name "(" sum {"," sum} ")" | "if(" sum relation sum "," sum "," sum ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
    private static final List<String> PAIRS = List.of("**", "<=", ">=");
    private static final List<String> RELATIONS = List.of("<=", ">=", "<", ">");

    /** Symbols as they are pasted from a paper, and as they are typed. */
    private static final String TYPESET = "−×·≤≥";

    private static final List<String> TYPED = List.of("-", "*", "*", "<=", ">=");

    private final Formula formula;
    private final String text;
    private final Scope scope;
    private final Level allowed;
    private Level used = Level.CONSTANT;
    private int depth;

    /** The token at hand, empty at the end, and where it stands. */
    private String token = "";

    private int start;
    private int end;

    Parser(Formula formula, Scope scope, Level allowed) {
        this.formula = formula;
        this.text = formula.text();
        this.scope = scope;
        this.allowed = allowed;
        advance();
    }

    /** Returns whether text could stand in an expression as a name. */
    static boolean isName(String text) {
        return !text.isEmpty() && endOfName(text, 0) == text.length();
    }

    private static int endOfName(String text, int from) {
        int at = from;
        while (at < text.length()
                && (text.charAt(at) == '_'
                        || Character.isLetter(text.charAt(at))
                        || (at > from && Character.isDigit(text.charAt(at))))) {
            at++;
        }
        return at;
    }

    Value expression() {
        Expr value = sum();
        expect("", "an operator, such as '*',");
        return new Value(value, used);
    }

    /** Reads {@code a <= b}, or a chain such as {@code a <= b <= c}, and returns by how much it is broken. */
    Value inequality() {
        List<Expr> excesses = new ArrayList<>();
        Expr left = sum();
        do {
            boolean below = relation().startsWith("<");
            Expr right = sum();
            excesses.add(below ? left.minus(right) : right.minus(left));
            left = right;
        } while (RELATIONS.contains(token));
        expect("", "an operator, such as '*',");
        return new Value(Functions.apply("max", excesses), used);
    }

    private String relation() {
        String relation = token;
        if (!RELATIONS.contains(relation)) {
            throw unexpected("'<=' or '>='");
        }
        advance();
        return relation;
    }

    private Expr sum() {
        Expr sum = product();
        while (token.equals("+") || token.equals("-")) {
            int at = start;
            sum = finite(at, advance().equals("+") ? sum.plus(product()) : sum.minus(product()));
        }
        return sum;
    }

    private Expr product() {
        Expr product = signed();
        while (token.equals("*") || token.equals("/")) {
            int at = start;
            product = finite(at, advance().equals("*") ? product.times(signed()) : quotient(at, product, signed()));
        }
        return product;
    }

    /** Dividing by a mass or a length is how equations read, and a product is what a search can afford. */
    private Expr quotient(int at, Expr dividend, Expr divisor) {
        if (divisor.isConstant() && !Double.isFinite(1 / divisor.value())) {
            throw formula.error(at, "this divides by zero; check the parameters");
        }
        return divisor.isConstant() && !dividend.isConstant()
                ? dividend.times(1 / divisor.value())
                : dividend.dividedBy(divisor);
    }

    private Expr signed() {
        if (++depth > Limits.EXPRESSION_NESTING) {
            throw formula.error(
                    start,
                    "the expression nests past the limit of " + Limits.EXPRESSION_NESTING + "; name parts of it");
        }
        Expr value;
        if (token.equals("+") || token.equals("-")) {
            value = advance().equals("-") ? signed().negate() : signed();
        } else {
            value = atom();
            if (token.equals("^") || token.equals("**")) {
                int at = start;
                advance();
                value = finite(at, Functions.power(value, signed()));
            }
        }
        depth--;
        return value;
    }

    private Expr atom() {
        int at = start;
        if (token.equals("(")) {
            advance();
            Expr inner = sum();
            expect(")", "')'");
            return inner;
        }
        if (Decimals.isDecimal(token)) {
            return finite(at, Expr.constant(Decimals.parse(advance())));
        }
        if (!isName(token)) {
            throw unexpected("a number, a name or '('");
        }
        String name = advance();
        return token.equals("(") ? finite(at, call(at, name)) : variable(at, name);
    }

    private Expr variable(int at, String name) {
        Value value = scope.find(name);
        if (value == null) {
            throw formula.error(at, scope.whyUnknown(name));
        }
        if (value.level().compareTo(allowed) > 0) {
            throw formula.error(
                    at,
                    Messages.quote(name) + " varies with the " + (value.level() == Level.STATE ? "state" : "control")
                            + "; use only numbers" + (allowed == Level.STATE ? ", states" : "")
                            + " and parameters here");
        }
        used = value.level().compareTo(used) > 0 ? value.level() : used;
        return value.expr();
    }

    private Expr call(int at, String name) {
        String function = name.toLowerCase(Locale.ROOT);
        if (!Functions.NAMES.contains(function)) {
            throw formula.error(
                    at,
                    scope.find(name) != null
                            ? Messages.quote(name) + " is no function; write '*' before the bracket"
                            : Names.unknown("function", name, Functions.NAMES));
        }
        advance();
        if (function.equals("if")) {
            return choice();
        }
        List<Expr> arguments = new ArrayList<>(List.of(sum()));
        while (token.equals(",")) {
            advance();
            arguments.add(sum());
        }
        expect(")", "')'");
        int arity = Functions.arity(function);
        if (arity != Functions.ANY && arity != arguments.size()) {
            throw formula.error(at, "'" + function + "' is given " + arguments.size() + " arguments; give " + arity);
        }
        return Functions.apply(function, arguments);
    }

    private Expr choice() {
        Expr a = sum();
        String relation = relation();
        Expr b = sum();
        expect(",", "','");
        Expr then = sum();
        expect(",", "','");
        Expr otherwise = sum();
        expect(")", "')'");
        return switch (relation) {
            case "<=" -> Expr.ifAtMost(a, b, then, otherwise);
            case ">=" -> Expr.ifAtMost(b, a, then, otherwise);
            case "<" -> Expr.ifAtMost(b, a, otherwise, then);
            default -> Expr.ifAtMost(a, b, otherwise, then);
        };
    }

    private Expr finite(int at, Expr value) {
        if (value.isConstant() && !Double.isFinite(value.value())) {
            throw formula.error(at, "this comes to " + value.value() + "; check the numbers and the parameters");
        }
        return value;
    }

    private void expect(String wanted, String description) {
        if (!token.equals(wanted)) {
            throw unexpected(description);
        }
        advance();
    }

    private InvalidInputException unexpected(String wanted) {
        if (token.isEmpty()) {
            // Within YAML's [ ] and { }, a comma ends an expression that has no quotes.
            boolean cut = formula.node() != null && (wanted.equals("')'") || wanted.equals("','"));
            return formula.error(
                    start, "the expression ends early; add " + wanted + (cut ? ", or quote it if it has a comma" : ""));
        }
        String remedy = token.equals(",") ? "write decimals with a point, and " : "write ";
        return formula.error(start, "unexpected " + Messages.quote(token) + "; " + remedy + wanted + " here");
    }

    /** Moves to the next token, and returns the one that it leaves. */
    private String advance() {
        String left = token;
        start = end;
        while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        end = Math.max(Decimals.endOfNumber(text, start), endOfName(text, start));
        if (end == start && start < text.length()) {
            boolean pair = PAIRS.contains(text.substring(start, Math.min(start + 2, text.length())));
            end += pair ? 2 : Character.charCount(text.codePointAt(start));
        }
        token = text.substring(start, end);
        if (token.length() == 1 && TYPESET.contains(token)) {
            token = TYPED.get(TYPESET.indexOf(token));
        }
        if (!token.isEmpty() && !scope.countToken()) {
            throw formula.error(
                    start,
                    "the expressions pass the limit of " + Limits.EXPRESSION_TOKENS
                            + " numbers, names and operators; name the terms that repeat");
        }
        return left;
    }
}
