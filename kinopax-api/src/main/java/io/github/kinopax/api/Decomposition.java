package io.github.kinopax.api;

import io.github.kinopax.api.Coordinate.Kind;
import java.util.ArrayList;
import java.util.List;

/** A grid over the state space: regions, each divided into sub-regions. */
@FunctionalInterface
public interface Decomposition {
    /** Returns the grid's axes. States that no axis tells apart share a sub-region. */
    List<Axis> axes(Variables x);

    /**
     * Returns the grid of a model that gives none. Positions get 8 regions of 2 sub-regions in 3D and 16 of 2 in 2D.
     * The first ten other coordinates share evenly what is left of about a million sub-regions.
     */
    static Decomposition standard() {
        return x -> {
            Space space = x.space();
            int positions = x.position().size();
            int others = Math.min(space.size() - positions, 10);
            double left = positions == 3 ? 256 : positions == 2 ? 1024 : 1 << 20;
            int cells = (int) Math.max(2, Math.min(16, StrictMath.pow(left, 1.0 / Math.max(1, others)) + 1e-9));
            List<Axis> axes = new ArrayList<>();
            for (Coordinate coordinate : space.coordinates()) {
                if (coordinate.kind() == Kind.POSITION) {
                    axes.add(Axis.of(x, coordinate.name(), positions == 3 ? 8 : 16, 2));
                } else if (others-- > 0) {
                    int subRegions = cells == 3 ? 3 : 2;
                    axes.add(Axis.of(x, coordinate.name(), cells / subRegions, subRegions));
                }
            }
            return axes;
        };
    }
}
