package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Reads a {@link Goal} in terms of one model. */
public final class Goals {
    private Goals() {}

    /** Returns the target of a goal, or refuses one that does not fit the model. */
    public static Target target(Model model, Goal goal) {
        Space space = model.states();
        boolean[] named = new boolean[space.size()];
        List<Double> values = new ArrayList<>(Collections.nCopies(space.size(), 1.0));
        if (goal instanceof Goal.State full) {
            values = full.state();
            Arrays.fill(named, true);
        } else if (goal instanceof Goal.Position ball) {
            int[] positions = model.positions();
            if (ball.center().size() != positions.length || positions.length == 0) {
                throw refused("the goal has " + ball.center().size() + " numbers, but a position of '" + model.name()
                        + "' has " + positions.length + "; give as many, or a full state with a tolerance");
            }
            for (int axis = 0; axis < positions.length; axis++) {
                values.set(positions[axis], ball.center().get(axis));
                named[positions[axis]] = true;
            }
        } else if (goal instanceof Goal.Coordinates some) {
            for (var entry : some.values().entrySet()) {
                int index = measuredIndex(model, entry.getKey());
                values.set(index, entry.getValue());
                named[index] = true;
            }
        } else {
            throw new IllegalStateException("no target stands for " + goal);
        }
        int[] parts = space.indicesOf(Kind.QUATERNION);
        for (int k = 0; k < parts.length; k++) {
            if (named[parts[k]] != named[parts[k - k % 4]]) {
                throw refused("the goal names part of the quaternion at '"
                        + space.get(parts[k - k % 4]).name() + "'; name all four components or none");
            }
        }
        double[] state = model.state(Subject.GOAL, "the goal", values);
        for (int i = 0; i < state.length; i++) {
            state[i] = named[i] ? state[i] : 0;
        }
        return new Target(state, named, goal.tolerance(), goal instanceof Goal.Position);
    }

    private static int measuredIndex(Model model, String name) {
        if (!model.states().names().contains(name)) {
            throw refused("the goal has an "
                    + Names.unknown("coordinate", name, model.states().names()));
        }
        for (Metric.Term term : model.dynamics().metric().terms()) {
            if (term.coordinates().contains(name)) {
                return model.states().indexOf(name);
            }
        }
        throw refused("the goal names '" + name + "', which the model's distance ignores; add it to the metric");
    }

    private static InvalidInputException refused(String message) {
        return new InvalidInputException(Subject.GOAL, message);
    }
}
