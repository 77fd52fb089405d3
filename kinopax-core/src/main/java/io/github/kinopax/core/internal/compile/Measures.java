package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.backend.CostToGo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** What a program measures of the state at which a rollout ends. */
public final class Measures {
    /** The distance to the target, in a program for batches. */
    public static final int GOAL_DISTANCE = CostToGo.GOAL_DISTANCE;

    /** The first of the position's rates of change, one for each axis, in a program for batches. 0 if simulated. */
    public static final int VELOCITY = GOAL_DISTANCE + 1;

    private Measures() {}

    /**
     * Returns the first of the position's accelerations over the next step, with every control in the middle of its
     * range. There is one for each axis, in a program for batches. 0 if simulated.
     */
    public static int acceleration(Model model) {
        return VELOCITY + model.positions().length;
    }

    static List<Expr> of(Model model, RolloutVariables rollout, CompiledModel.Use use) {
        Variables x = rollout.state();
        QueryVariables query = rollout.query();
        List<Axis> axes = model.additions().decomposition().axes(x);
        Expr region = Expr.ZERO;
        Expr subRegion = Expr.ZERO;
        for (int i = 0; i < axes.size(); i++) {
            Expr within = query.subRegions.get(i);
            Expr fine = cell(axes.get(i), i, query.regions.get(i).times(within), rollout);
            Expr inverse = Expr.ONE.dividedBy(within);
            Expr coarse = fine.times(inverse).plus(inverse.minus(1).times(0.5)).round();
            region = coarse.plus(region.times(query.regions.get(i)));
            subRegion = fine.plus(coarse.times(within.negate())).plus(subRegion.times(within));
        }
        if (use == CompiledModel.Use.TREE) {
            Expr share = query.goal.from(x).times(Expr.ONE.dividedBy(query.shellRadius));
            Expr first = query.subRegions.stream().reduce(Expr.ONE, Expr::times);
            subRegion = Expr.ifAtMost(
                    share, Expr.ONE, share.sqrt().times(Grid.SHELLS - 1).round().plus(first), subRegion);
        }
        Expr magnitude = Expr.sum(rollout.toBackend(x).values()).abs();
        List<Expr> measures = new ArrayList<>();
        measures.add(Expr.ifAtMost(magnitude, Expr.constant(Float.MAX_VALUE), region, Expr.constant(-1)));
        measures.add(subRegion);
        measures.add(rollout.inGoal(x));
        if (use == CompiledModel.Use.BATCHES) {
            measures.add(query.goal.from(x));
            measures.addAll(
                    model.isSimulated()
                            ? Collections.nCopies(2 * model.positions().length, Expr.ZERO)
                            : motion(model, x, rollout.control()));
        }
        return measures;
    }

    /** Returns the position's rates of change, and then its accelerations. */
    private static List<Expr> motion(Model model, Variables x, Variables control) {
        Variables middle = new Variables(
                control.space(),
                control.space().coordinates().stream()
                        .map(range -> Expr.constant(range.low() / 2 + range.high() / 2))
                        .toList());
        Expr dt = Expr.constant(model.integration().dt());
        List<Expr> held = model.dynamics().derivative(x, control);
        List<Expr> now = model.dynamics().derivative(x, middle);
        List<Expr> later =
                model.dynamics().derivative(Motion.of(model, x, middle, dt).next(), middle);
        List<Expr> motion = new ArrayList<>();
        Arrays.stream(model.positions()).forEach(i -> motion.add(held.get(i)));
        Arrays.stream(model.positions())
                .forEach(i -> motion.add(later.get(i).minus(now.get(i)).dividedBy(dt)));
        return motion;
    }

    /** Returns the cell along an axis, clamped to it. A value on a border goes to the even cell, and NaN to cell 0. */
    private static Expr cell(Axis axis, int index, Expr cells, RolloutVariables rollout) {
        Expr low = rollout.query().axisLow.get(index);
        Expr length = rollout.query().axisHigh.get(index).minus(low);
        Expr centred = axis.value().minus(low).times(cells.dividedBy(length)).minus(0.5);
        return Expr.ifAtMost(Expr.ZERO, centred, centred.min(cells.minus(1)), Expr.ZERO)
                .round();
    }
}
