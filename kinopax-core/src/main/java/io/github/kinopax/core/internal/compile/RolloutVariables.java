package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** What a rollout carries from step to step, symbolically. */
final class RolloutVariables {
    private final Model model;
    private final QueryVariables query;
    private final Variables held;
    private final Variables state;
    private final Variables control;
    private final Expr cost = Expr.variable("cost");
    private final Expr stride;
    private final @Nullable Expr extra;

    /** Takes the stride, and the variable that follows the control among the inputs, if any. */
    RolloutVariables(Model model, QueryVariables query, Expr stride, @Nullable Expr extra) {
        this.stride = stride;
        this.extra = extra;
        this.model = model;
        this.query = query;
        held = Variables.of(model.states());
        control = Variables.of(model.controls());
        state = shifted(model, query, held, Expr::plus);
    }

    QueryVariables query() {
        return query;
    }

    /** Returns the state as a model sees it. */
    Variables state() {
        return state;
    }

    Variables control() {
        return control;
    }

    Expr cost() {
        return cost;
    }

    /** Returns how many of the model's steps one of the rollout's stands for, less than 0 if it runs backward. */
    Expr stride() {
        return stride;
    }

    /** Returns the inputs that both tapes begin with. */
    List<Expr> inputs() {
        List<Expr> inputs = new ArrayList<>(held.values());
        inputs.add(cost);
        inputs.addAll(control.values());
        if (extra != null) {
            inputs.add(extra);
        }
        return inputs;
    }

    Variables toUser(Variables x) {
        return shifted(model, query, x, Expr::plus);
    }

    Variables toBackend(Variables x) {
        return shifted(model, query, x, Expr::minus);
    }

    /** Returns 1 for a state in the goal, and 0 for any other. */
    Expr inGoal(Variables x) {
        return within(x, query.goal.from(x), query.tolerance);
    }

    /** Returns 1 for a state at which a rollout ends early, and 0 for any other. */
    Expr arrives(Variables x) {
        return within(x, query.goal.overCoordinates(x), query.stopTolerance);
    }

    private Expr within(Variables x, Expr distance, Expr tolerance) {
        Expr inside = Expr.ifAtMost(distance, tolerance, Expr.ONE, Expr.ZERO);
        for (Constraint constraint : model.goalConstraints(x)) {
            inside = Expr.ifAtMost(constraint.excess(), query.goalRuleSlack, inside, Expr.ZERO);
        }
        return inside;
    }

    private static Variables shifted(Model model, QueryVariables query, Variables x, BinaryOperator<Expr> shift) {
        List<Expr> values = new ArrayList<>(x.values());
        for (int axis = 0; axis < model.positions().length; axis++) {
            int i = model.positions()[axis];
            values.set(i, shift.apply(x.get(i), query.center.get(axis)));
        }
        return new Variables(x.space(), values);
    }
}
