package io.github.kinopax.api;

import java.util.List;
import java.util.function.BiFunction;

/** Rules that states must keep besides their bounds and the obstacles. They hold at every state of a plan. */
@FunctionalInterface
public interface Validity {
    /** Returns the rules, as expressions of the state. */
    List<Constraint> constraints(Variables x);

    /** Returns the further rules that need the control. They hold all along each step, under that step's control. */
    default List<Constraint> controlConstraints(Variables x, Variables u) {
        return List.of();
    }

    /** Returns rules that are expressions of the state and the control, such as a limit on power or on grip. */
    static Validity withControls(BiFunction<Variables, Variables, List<Constraint>> rules) {
        return new Validity() {
            @Override
            public List<Constraint> constraints(Variables x) {
                return List.of();
            }

            @Override
            public List<Constraint> controlConstraints(Variables x, Variables u) {
                return rules.apply(x, u);
            }
        };
    }
}
