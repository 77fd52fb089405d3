package io.github.kinopax.core.internal.guide;

import io.github.kinopax.core.internal.geometry.AlignedBox;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.Proximity;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the guide sees prisms and maps, which have no faces along the axes to cut at. It asks the world's index about a cell, and
 * has it halved while one is near. So it needs no preparing, and costs only what a query looks at.
 */
final class ShapeProbe {
    /** A finest cell's side is at most this share of the clearance, unless that is too fine for the workspace. */
    private static final double FINEST = 0.9;

    /** The finest cells are between these shares of the workspace's scale, in the plane and in space. A map's may be as fine as its own. */
    private static final double[] SMALLEST = {1 / 256.0, 1 / 48.0};

    private static final double LARGEST = 1 / 48.0;

    /** The longest side of a cell that is halved no more. */
    final float finest;

    private final WorldIndex index;
    private final Proximity proximity;
    private final double[] center;
    private final int dimension;
    private final double clearance;

    ShapeProbe(WorldIndex index, Frame frame, Workspace space, double clearance) {
        this.index = index;
        this.clearance = clearance;
        center = frame.center();
        dimension = space.dimension();
        proximity = new Proximity(index, dimension);
        double smallest = index.rasters().stream()
                .filter(map -> dimension == 2)
                .mapToDouble(map -> 2 * map.side())
                .reduce(SMALLEST[dimension - 2] * space.scale(), Math::min);
        finest = (float) Math.max(smallest, Math.min(FINEST * clearance, LARGEST * space.scale()));
    }

    /** Returns whether two give the same answers for the same layers, or there is neither. */
    static boolean seeAlike(@Nullable ShapeProbe a, @Nullable ShapeProbe b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.clearance == b.clearance && a.index.rasters().equals(b.index.rasters());
    }

    /** Returns whether a shape may be in the way anywhere in a cell. */
    boolean isNear(float[] cell) {
        return proximity.isNearShape(box(cell, 0), Math.max(0, clearance - finest / 2));
    }

    /** Returns whether one is in the way in the middle of a finest cell, or passes through it. */
    boolean fills(float[] cell) {
        double side = IntStream.range(0, dimension)
                .mapToDouble(axis -> cell[3 + axis] - cell[axis])
                .max()
                .orElseThrow();
        return proximity.isNearShape(box(cell, 0.5), Math.max(side / 2, clearance - side / 4));
    }

    private AlignedBox box(float[] cell, double inset) {
        double[] low = new double[3];
        double[] high = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            double side = cell[3 + axis] - cell[axis];
            low[axis] = center[axis] + cell[axis] + inset * side;
            high[axis] = center[axis] + cell[3 + axis] - inset * side;
        }
        return AlignedBox.between(low, high);
    }
}
