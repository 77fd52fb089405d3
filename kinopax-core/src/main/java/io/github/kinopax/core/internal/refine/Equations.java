package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Motion;
import io.github.kinopax.core.internal.compile.Target;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.space.GoalDistance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** All that the optimiser needs of one model, differentiated and compiled. It serves one thread. */
public final class Equations {
    /** The numbers of a body's pose: its centre, then its three axes, each with three components. */
    static final int POSE = 12;

    final Model model;
    final List<Body> bodies;

    /** From a state, a control, dt and the next state to the cost of that step. */
    final Differentiable cost;

    /** From a state to the excess of each constraint. */
    final Differentiable rules;

    /** From a state to the excess of each goal rule. */
    final Differentiable goalRules;

    /** From a state to the pose of each body. */
    final Differentiable poses;

    private final Differentiable symbolicStep;
    private final GoalDistance goal;
    private final DoubleProgram goalDistance;

    public Equations(Model model) {
        this.model = model;
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        Variables next = Variables.of(model.states());
        Expr dt = Expr.variable("dt");
        List<Expr> ofStep = joined(joined(x.values(), u.values()), List.of(dt));
        symbolicStep = Symbolic.of(
                ofStep,
                model.isSimulated()
                        ? List.of()
                        : Motion.of(model, x, u, dt).next().values());
        cost = Symbolic.of(
                joined(ofStep, next.values()), List.of(model.additions().cost().ofStep(x, u, next, dt)));
        rules = Symbolic.of(x.values(), excesses(model.constraints(x)));
        goalRules = Symbolic.of(x.values(), excesses(model.goalConstraints(x)));
        bodies = List.copyOf(model.dynamics().bodies(x));
        poses = Symbolic.of(x.values(), poses(bodies));
        goal = new GoalDistance(model);
        goalDistance = DoubleProgram.compile(joined(x.values(), goal.variables()), List.of(goal.from(x)));
    }

    /** Returns the function from a state, a control and dt to the next state. */
    Differentiable step(Scales scales) {
        return model.dynamics() instanceof SimulatedDynamics simulator
                ? new SimulatedStep(model, simulator, scales)
                : symbolicStep;
    }

    /** Returns the distance of a state from a target. */
    ToDoubleFunction<double[]> distanceTo(Target target) {
        int size = model.states().size();
        double[] inputs = new double[size + goal.variables().size()];
        double[] distance = new double[1];
        goal.write(target, inputs, size);
        return state -> {
            System.arraycopy(state, 0, inputs, 0, size);
            goalDistance.evaluate(inputs, distance);
            return distance[0];
        };
    }

    private static List<Expr> poses(List<Body> bodies) {
        List<Expr> poses = new ArrayList<>();
        for (Body body : bodies) {
            for (int axis = 0; axis < 3; axis++) {
                poses.add(axis < body.center().size() ? body.center().get(axis) : Expr.ZERO);
            }
            for (int entry = 0; entry < 9; entry++) {
                poses.add(body.rotation().get(entry % 3, entry / 3));
            }
        }
        return poses;
    }

    private static List<Expr> excesses(List<Constraint> constraints) {
        return constraints.stream().map(Constraint::excess).toList();
    }

    private static List<Expr> joined(List<Expr> first, List<Expr> second) {
        List<Expr> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
