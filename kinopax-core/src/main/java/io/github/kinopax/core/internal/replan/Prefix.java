package io.github.kinopax.core.internal.replan;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Rows;
import io.github.kinopax.core.internal.compile.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first steps of a plan. It is immutable, and shares its earlier steps with the prefix that it grew from. */
public final class Prefix {
    private final @Nullable Prefix before;
    private final double[] action;
    private final double[] end;
    private final int steps;

    private Prefix(@Nullable Prefix before, double[] action, double[] end) {
        this.before = before;
        this.action = action;
        this.end = end;
        steps = before == null ? 0 : before.steps + 1;
    }

    /** Returns the prefix of no steps. */
    public static Prefix at(double[] start) {
        return new Prefix(null, new double[0], start);
    }

    public int steps() {
        return steps;
    }

    /** Returns the last state, which callers leave unchanged. */
    public double[] end() {
        return end;
    }

    Prefix then(double[] nextAction, double[] nextState) {
        return new Prefix(this, nextAction, nextState);
    }

    /** Returns this prefix, followed by a plan from its end. */
    public Prefix then(Trajectory rest) {
        Prefix whole = this;
        for (int k = 0; k < rest.steps(); k++) {
            whole = whole.then(Rows.actions(rest)[k], Rows.states(rest)[k + 1]);
        }
        return whole;
    }

    /** Returns no more than the first few steps. */
    public Prefix first(int count) {
        Prefix head = this;
        while (head.steps > count && head.before != null) {
            head = head.before;
        }
        return head;
    }

    public Trajectory toTrajectory(Model model) {
        List<double[]> states = new ArrayList<>(List.of(end));
        List<double[]> actions = new ArrayList<>();
        for (Prefix at = this; at.before != null; at = at.before) {
            actions.add(at.action);
            states.add(at.before.end);
        }
        Collections.reverse(states);
        Collections.reverse(actions);
        return new Trajectory(
                model.states(), model.controls(), model.integration().dt(), states, actions);
    }
}
