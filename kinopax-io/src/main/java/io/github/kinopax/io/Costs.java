package io.github.kinopax.io;

import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.model.Formula;
import io.github.kinopax.io.internal.model.Scope;
import io.github.kinopax.io.internal.model.Scope.Level;
import java.util.List;
import java.util.Locale;

/** Costs that are given as text. */
public final class Costs {
    private static final List<String> NAMED = List.of("duration", "length", "effort");

    private Costs() {}

    /**
     * Returns the cost {@code duration}, {@code length} or {@code effort}, or else the integral over time of an infix
     * expression of the model's states, controls and parameters, such as {@code 1 + 0.1 * thrust^2}.
     *
     * @throws InvalidInputException with the column of the first fault
     */
    public static Cost parse(String text, Dynamics model) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "duration" -> Cost.duration();
            case "length" -> Cost.pathLength();
            case "effort" -> Cost.effort();
            default -> integral(new Formula(text, null), model);
        };
    }

    private static Cost integral(Formula formula, Dynamics model) {
        Expr rate;
        try {
            rate = rate(formula, model, Variables.of(model.states()), Variables.of(model.controls()));
        } catch (InvalidInputException e) {
            String word = formula.text().strip();
            if (Names.closest(word, NAMED).isPresent()) {
                throw new InvalidInputException(Messages.printable(Names.unknown("cost", word, NAMED)), e);
            }
            throw e;
        }
        if (rate.isConstant() && rate.value() <= 0) {
            throw Messages.at("the cost " + Messages.quote(formula.text()), "it is never above 0; give one that is");
        }
        return Cost.integral((x, u) -> rate(formula, model, x, u));
    }

    private static Expr rate(Formula formula, Dynamics model, Variables x, Variables u) {
        return new Scope(model.parameters().values())
                .with(x, Level.STATE)
                .with(u, Level.CONTROL)
                .evaluate(formula, Level.CONTROL);
    }
}
