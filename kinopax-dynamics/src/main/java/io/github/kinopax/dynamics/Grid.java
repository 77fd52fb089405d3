package io.github.kinopax.dynamics;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import java.util.ArrayList;
import java.util.List;

/** Collects the axes of a decomposition. */
final class Grid {
    private final Variables x;
    private final List<Axis> axes = new ArrayList<>();

    Grid(Variables x) {
        this.x = x;
    }

    Grid position(int regions, int subRegions) {
        for (int i : x.space().indicesOf(Kind.POSITION)) {
            along(regions, subRegions, x.space().get(i).name());
        }
        return this;
    }

    Grid along(int regions, int subRegions, String... coordinates) {
        for (String coordinate : coordinates) {
            axes.add(Axis.of(x, coordinate, regions, subRegions));
        }
        return this;
    }

    /** Adds an axis along an expression that stays within ±limit. */
    Grid along(int regions, int subRegions, Expr value, double limit) {
        axes.add(new Axis(value, -limit, limit, regions, subRegions));
        return this;
    }

    List<Axis> axes() {
        return List.copyOf(axes);
    }
}
