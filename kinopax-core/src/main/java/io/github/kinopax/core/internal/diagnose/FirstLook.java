package io.github.kinopax.core.internal.diagnose;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.GoalSet;
import io.github.kinopax.api.GoalSet.Range;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.verify.StrictInspection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What can be told of a query before any search. It serves one thread. */
public final class FirstLook {
    private static final int CONTROLS = 64;

    /** With room for one that was rounded up. */
    private static final double WHOLE_TURN = 2 * Math.PI + 0.01;

    private final Model model;
    private final DoubleProgram rates;

    public FirstLook(Model model) {
        this.model = model;
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        rates = DoubleProgram.compile(
                Stream.concat(x.values().stream(), u.values().stream()).toList(),
                model.isSimulated() ? List.of() : model.dynamics().derivative(x, u));
    }

    /** Throws {@link Hopeless} if an equation is not finite at the start, or no state in any of the goal's alternatives is valid. */
    public void requireHope(double[] start, StrictInspection inspection) {
        List<String> undefined = undefinedAt(start);
        if (!undefined.isEmpty()) {
            throw new Hopeless(
                    (undefined.size() == 1 ? "the equation of " : "the equations of ") + String.join(", ", undefined)
                            + (undefined.size() == 1 ? " is" : " are")
                            + " not finite at the start; look for a division by zero, or a root or a logarithm of too little, and guard it or move the start");
        }
        String first = null;
        for (Target target : inspection.targets()) {
            String blocker = inspection.goalBlocker(target);
            if (blocker == null) {
                return;
            }
            first = first == null ? blocker : first;
        }
        throw new Hopeless(inspection.noGoal(Objects.requireNonNull(first)));
    }

    /** Returns the coordinates whose rate is not finite under any control that is tried, many of them at their bounds. */
    private List<String> undefinedAt(double[] start) {
        double[] inputs = Arrays.copyOf(start, start.length + model.controls().size());
        double[] outputs = new double[start.length];
        BitSet undefined = new BitSet();
        undefined.set(0, start.length);
        SplittableRandom random = new SplittableRandom(0);
        for (int trial = 0; trial < CONTROLS && !undefined.isEmpty(); trial++) {
            System.arraycopy(
                    model.boldControl(random),
                    0,
                    inputs,
                    start.length,
                    model.controls().size());
            rates.evaluate(inputs, outputs);
            for (int i = 0; i < outputs.length; i++) {
                undefined.set(i, undefined.get(i) && !Double.isFinite(outputs[i]));
            }
        }
        return undefined.stream()
                .mapToObj(i -> "'" + model.states().get(i).name() + "'")
                .toList();
    }

    /** Returns a warning for each angle of a problem that is more than a whole turn, and so probably in degrees. */
    public List<String> warnings(Problem problem) {
        List<String> warnings = new ArrayList<>();
        for (int i : model.states().indicesOf(Coordinate.Kind.ANGLE)) {
            String name = model.states().get(i).name();
            warnOfDegrees("the start", name, problem.start().get(i), warnings);
            GoalSet goals = problem.goals();
            for (int k = 0; k < goals.alternatives().size(); k++) {
                Goal goal = goals.alternatives().get(k);
                String owner = Goals.name(k, goals.alternatives().size());
                Range range = goals.ranges(k).get(name);
                if (range != null) {
                    warnOfDegrees(owner, name, range, warnings);
                } else if (goal instanceof Goal.State full) {
                    warnOfDegrees(owner, name, full.state().get(i), warnings);
                } else if (goal instanceof Goal.Coordinates some) {
                    warnOfDegrees(owner, name, some.values().getOrDefault(name, 0.0), warnings);
                }
            }
        }
        return warnings;
    }

    private static void warnOfDegrees(String owner, String name, Range range, List<String> warnings) {
        if (DoubleStream.of(range.low(), range.high(), range.high() - range.low())
                .anyMatch(angle -> Double.isFinite(angle) && Math.abs(angle) > WHOLE_TURN)) {
            warnings.add(owner + "'s " + name + " runs from " + Numbers.show(range.low()) + " to "
                    + Numbers.show(range.high()) + ", but angles are in radians; for degrees give "
                    + Numbers.show(Math.toRadians(range.low())) + " to " + Numbers.show(Math.toRadians(range.high())));
        }
    }

    private static void warnOfDegrees(String owner, String name, double angle, List<String> warnings) {
        if (Math.abs(angle) > WHOLE_TURN) {
            warnings.add(owner + "'s " + name + " is " + Numbers.show(angle)
                    + ", but angles are in radians, so it is taken as "
                    + Numbers.show(Math.IEEEremainder(angle, 2 * Math.PI)) + "; for " + Numbers.show(angle)
                    + " degrees give " + Numbers.show(Math.toRadians(angle)));
        }
    }
}
