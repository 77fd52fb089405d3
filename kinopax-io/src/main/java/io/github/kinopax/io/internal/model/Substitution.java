package io.github.kinopax.io.internal.model;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.graph.Graph;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Copies expressions with other values in place of their variables. Terms that were shared stay shared. */
final class Substitution {
    private final IdentityHashMap<Expr, Expr> copies = new IdentityHashMap<>();

    Substitution of(Variables variables, Variables values) {
        for (int i = 0; i < variables.space().size(); i++) {
            copies.put(variables.get(i), values.get(i));
        }
        return this;
    }

    List<Expr> apply(List<Expr> roots) {
        for (Expr term : Graph.terms(roots)) {
            if (!term.operands().isEmpty() && !copies.containsKey(term)) {
                copies.put(term, Expr.of(term.operator(), copiesOf(term.operands())));
            }
        }
        return copiesOf(roots);
    }

    Expr apply(Expr root) {
        return apply(List.of(root)).get(0);
    }

    /** A constant is its own copy. */
    private List<Expr> copiesOf(List<Expr> terms) {
        List<Expr> results = new ArrayList<>();
        for (Expr term : terms) {
            results.add(copies.getOrDefault(term, term));
        }
        return results;
    }
}
