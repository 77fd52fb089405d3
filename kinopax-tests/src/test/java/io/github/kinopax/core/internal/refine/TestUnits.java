package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.space.Distances;
import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import java.util.List;

final class TestUnits {
    private TestUnits() {}

    /** Returns the units of a query from one corner of a world toward the other. */
    static Units of(Equations equations, World world) {
        Model model = equations.model;
        double[] low = model.space().low(world);
        double[] high = model.space().high(world);
        double[] start = new double[low.length];
        double[] goal = new double[low.length];
        Arrays.setAll(start, i -> 0.7 * low[i] + 0.3 * high[i]);
        Arrays.setAll(goal, i -> 0.3 * low[i] + 0.7 * high[i]);
        model.space().normalise(start);
        model.space().normalise(goal);
        return new Units(
                equations,
                world,
                new Scales(
                        model,
                        new Stepper(model),
                        new Distances(model.dynamics()),
                        world,
                        start,
                        Target.at(goal),
                        List.of(),
                        () -> {}));
    }
}
