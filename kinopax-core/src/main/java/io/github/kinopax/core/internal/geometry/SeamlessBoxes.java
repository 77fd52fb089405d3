package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.World;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * A world's obstacles without seams: a box grows through the neighbours that cover one of its faces, and through
 * each side of the workspace that it stands against.
 *
 * <p>The free space stays the same. But the optimiser lets a robot sink a little into a surface, and next to a seam the
 * nearest way out of the second box would lead into the seam, along which it could then slide through the wall.
 */
public final class SeamlessBoxes {
    /** A face against more boxes than this stays where it is, which bounds the work. */
    private static final int MOST_NEIGHBOURS = 32;

    private final World world;
    private final Frame frame;
    private final WorldIndex index;
    private final Runnable checkpoint;

    /** Faces nearer than this count as touching. No search passes between them either. */
    private final double slack;

    /** A body with corners fits no seam, and may need the room beyond the workspace that growing would take. */
    private final boolean sealed;

    private final Map<Integer, Convex> grown = new HashMap<>();
    private final Function<Integer, Convex> grow = this::grow;

    public SeamlessBoxes(World world, Frame frame, WorldIndex index, List<Convex> bodies, Runnable checkpoint) {
        this.world = world;
        this.frame = frame;
        this.index = index;
        this.checkpoint = checkpoint;
        slack = frame.rounding();
        sealed = bodies.stream().allMatch(Convex::isPoint);
    }

    /** Returns an obstacle, grown if it is a box. That takes time, and matters only to one that gets a plane. */
    public Convex shape(int obstacle) {
        Convex shape = index.shape(obstacle);
        return sealed && shape instanceof AlignedBox && shape.radius() == 0 && !shape.isPoint()
                ? grown.computeIfAbsent(obstacle, grow)
                : shape;
    }

    private Convex grow(int obstacle) {
        checkpoint.run();
        Convex shape = index.shape(obstacle);
        double[][] box = new double[2][3];
        for (int axis = 0; axis < 3; axis++) {
            box[0][axis] = shape.low(axis);
            box[1][axis] = shape.high(axis);
        }
        for (int axis = 0; axis < world.dimension(); axis++) {
            growFace(box, axis, 0);
            growFace(box, axis, 1);
        }
        for (int axis = 0; axis < world.dimension(); axis++) {
            box[0][axis] -= box[0][axis] <= world.min().get(axis) + slack ? frame.side() : 0;
            box[1][axis] += box[1][axis] >= world.max().get(axis) - slack ? frame.side() : 0;
        }
        return AlignedBox.between(box[0], box[1]);
    }

    /** Moves the low (0) or the high (1) face of a box on for as far as its part in the workspace is covered. */
    private void growFace(double[][] box, int axis, int side) {
        double[][] face = {box[0].clone(), box[1].clone()};
        face[1 - side][axis] = face[side][axis];

        for (int i = 0; i < world.dimension(); i++) {
            face[0][i] = Math.max(face[0][i], frame.center()[i] - frame.halfSize()[i]);
            face[1][i] = Math.min(face[1][i], frame.center()[i] + frame.halfSize()[i]);
        }
        double at = box[side][axis];
        IntToDoubleFunction depth = other -> side == 0
                ? at - index.shape(other).low(axis)
                : index.shape(other).high(axis) - at;
        List<Integer> neighbours = new ArrayList<>();
        boolean crowded = index.anyNear(AlignedBox.between(face[0], face[1]), slack, other -> {
            if (index.shape(other) instanceof AlignedBox
                    && depth.applyAsDouble(other) > slack
                    && overlaps(other, face)
                    && !neighbours.contains(other)) {
                neighbours.add(other);
            }
            return neighbours.size() > MOST_NEIGHBOURS;
        });
        neighbours.sort(Comparator.<Integer>comparingDouble(other -> -depth.applyAsDouble(other))
                .thenComparing(other -> other));
        int last = crowded ? neighbours.size() : lastNeeded(face, neighbours, 0);
        if (last < neighbours.size()) {
            box[side][axis] += (2 * side - 1) * depth.applyAsDouble(neighbours.get(last));
        }
    }

    /** Returns the place of the last of the boxes, from one on, that it takes to cover a patch; or their number. */
    private int lastNeeded(double[][] patch, List<Integer> boxes, int from) {
        int first = from;
        while (first < boxes.size() && !overlaps(boxes.get(first), patch)) {
            first++;
        }
        int last = first;
        double[][] rest = {patch[0].clone(), patch[1].clone()};
        for (int i = 0; i < world.dimension(); i++) {
            for (int side = 0; side < 2 && last < boxes.size(); side++) {
                int other = boxes.get(first);
                double edge = side == 0
                        ? index.shape(other).low(i)
                        : index.shape(other).high(i);
                if ((2 * side - 1) * (rest[side][i] - edge) > slack) {
                    double[][] beyond = {rest[0].clone(), rest[1].clone()};
                    beyond[1 - side][i] = edge;
                    rest[side][i] = edge;
                    last = Math.max(last, lastNeeded(beyond, boxes, first + 1));
                }
            }
        }
        return last;
    }

    /** Returns whether a box covers more of a patch than an edge. */
    private boolean overlaps(int other, double[][] patch) {
        Convex box = index.shape(other);
        for (int i = 0; i < world.dimension(); i++) {
            if (box.low(i) > Math.max(patch[1][i] - slack, patch[0][i] + slack)
                    || box.high(i) < Math.min(patch[0][i] + slack, patch[1][i] - slack)) {
                return false;
            }
        }
        return true;
    }
}
