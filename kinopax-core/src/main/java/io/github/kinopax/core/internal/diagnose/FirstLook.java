package io.github.kinopax.core.internal.diagnose;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.verify.StrictInspection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** What can be told of a query before any search. It serves one thread. */
public final class FirstLook {
    private static final int CONTROLS = 64;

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

    /** Throws {@link Hopeless} if an equation is not finite at the start, or no state in the goal is valid. */
    public void requireHope(double[] start, Target target, StrictInspection inspection) {
        List<String> undefined = undefinedAt(start);
        if (!undefined.isEmpty()) {
            throw new Hopeless(
                    (undefined.size() == 1 ? "the equation of " : "the equations of ") + String.join(", ", undefined)
                            + (undefined.size() == 1 ? " is" : " are")
                            + " not finite at the start; look for a division by zero, or a root or a logarithm of too little, and guard it or move the start");
        }
        String blocker = inspection.goalBlocker();
        if (blocker != null) {
            throw new Hopeless(
                    "the goal " + blocker + "; move it, or raise its " + (target.ball() ? "radius" : "tolerance"));
        }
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
            warnOfDegrees("start", name, problem.start().get(i), warnings);
            if (problem.goal() instanceof Goal.State full) {
                warnOfDegrees("goal", name, full.state().get(i), warnings);
            } else if (problem.goal() instanceof Goal.Coordinates some) {
                warnOfDegrees("goal", name, some.values().getOrDefault(name, 0.0), warnings);
            }
        }
        return warnings;
    }

    private static void warnOfDegrees(String owner, String name, double angle, List<String> warnings) {
        if (Math.abs(angle) > 2 * Math.PI + 0.01) {
            warnings.add("the " + owner + "'s " + name + " is " + Numbers.show(angle)
                    + ", but angles are in radians, so it is taken as "
                    + Numbers.show(Math.IEEEremainder(angle, 2 * Math.PI)) + "; for " + Numbers.show(angle)
                    + " degrees give " + Numbers.show(Math.toRadians(angle)));
        }
    }
}
