package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Motion;
import io.github.kinopax.core.internal.geometry.AlignedBox;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.graph.Ball;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.graph.Excursion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** All that the optimiser needs of one model, differentiated and compiled. It serves one thread. */
public final class Equations {

    final Model model;
    final List<Convex> bodies;

    /** The {@link Model#maxSubSteps}. */
    final int mostSubSteps;

    /** From a state, a control, dt and the next state to the cost of that step. */
    final Differentiable cost;

    /** From a state to the excess of each constraint. */
    final Differentiable rules;

    /** From a state to the excess of each goal rule. */
    final Differentiable goalRules;

    /** From a state and a control to the excess of each constraint that uses the control. */
    final Differentiable controlRules;

    /** From a state to the terms that a goal may name. */
    final Differentiable terms;

    /** From a state to the pose of each body. */
    final Differentiable poses;

    /** From two states to a bound on each rule along the line between them. */
    final DoubleProgram rulePeaks;

    /** The memory of the linear algebra, which queries share. */
    final LinearModel linearModel;

    private final Differentiable symbolicStep;

    public Equations(Model model) {
        this.model = model;
        mostSubSteps = model.maxSubSteps();
        linearModel = new LinearModel(model.states().size(), model.controls().size());
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        Variables next = Variables.of(model.states());
        Expr dt = Expr.variable("dt");
        List<Expr> ofStep = joined(joined(x.values(), u.values()), List.of(dt));
        symbolicStep = Symbolic.of(
                ofStep,
                model.isSimulated()
                        ? List.of()
                        : Motion.of(model.isContinuous() ? model.withSubSteps(1) : model, x, u, dt)
                                .next()
                                .values());
        cost = Symbolic.of(
                joined(ofStep, next.values()), List.of(model.additions().cost().ofStep(x, u, next, dt)));
        rules = Symbolic.of(x.values(), excesses(model.constraints(x)));
        List<Expr> from = Variables.of(model.states()).values();
        List<Ball> line = IntStream.range(0, from.size())
                .mapToObj(i -> Ball.at(next.get(i).minus(from.get(i))))
                .toList();
        rulePeaks = DoubleProgram.compile(
                joined(from, next.values()),
                Excursion.of(x.values(), excesses(model.constraints(x)), from, next.values(), line).stream()
                        .map(Excursion::peak)
                        .toList());
        goalRules = Symbolic.of(x.values(), excesses(model.goalConstraints(x)));
        controlRules = Symbolic.of(joined(x.values(), u.values()), excesses(model.controlConstraints(x, u)));
        terms = Symbolic.of(x.values(), List.copyOf(model.terms(x).values()));
        List<Body> placed = model.dynamics().bodies(x);
        bodies = placed.stream().<Convex>map(AlignedBox::of).toList();
        poses = Symbolic.of(x.values(), Poses.expressions(placed));
    }

    /** Returns the function from a state, a control and dt to the next state, by a single sub-step if it is continuous. */
    Differentiable step(Units units) {
        return model.dynamics() instanceof SimulatedDynamics simulator
                ? new SimulatedStep(model, simulator, units)
                : symbolicStep;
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
