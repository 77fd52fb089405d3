package io.github.kinopax.core.internal.guide;

import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.geometry.AlignedBox;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.search.MinHeap;
import io.github.kinopax.core.internal.search.Run;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Proves that no way through the workspace is wide enough. It floods the space that a ball within the robot leaves
 * free, from either end. Unlike the guide it only ever shrinks obstacles, so where it finds no way there is none.
 */
public final class Enclosure {
    /** What a flood has shown. */
    public enum Finding {
        NO_WAY,
        MAYBE_A_WAY,
        OUT_OF_WORK
    }

    /** The most obstacles that it takes on. */
    private static final int MAX_OBSTACLES = 1 << 14;

    /** A rounded obstacle stands as the boxes whose corners touch it in these directions. */
    private static final float[][] IN_PLANE = {
        {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {2, 1, 0}, {1, 2, 0}, {4, 1, 0}, {1, 4, 0}
    };

    private static final float[][] IN_SPACE = {
        {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}
    };

    private final Run run;
    private final Workspace space;
    private final double radius;

    public Enclosure(Run run) {
        this.run = run;
        space = Workspace.of(run);
        radius = InnerBall.radius(run.model().model(), run.query().problem().world());
    }

    /** Returns how wide a way must be. */
    public double width() {
        return 2 * (radius + run.query().problem().margin());
    }

    /**
     * Looks for a way from the run's start to a box of states.
     *
     * @param work about how many obstacles and cells it may handle
     */
    public Finding flood(double[][] goal, long work) {
        if (!(radius >= 0) || run.obstacles().isEmpty() || run.obstacles().count() > MAX_OBSTACLES) {
            return Finding.MAYBE_A_WAY;
        }
        List<Convex> boxes = boxes(Math.min(work, MAX_OBSTACLES));
        if (boxes.size() > Math.min(work, MAX_OBSTACLES)) {
            return work > MAX_OBSTACLES ? Finding.MAYBE_A_WAY : Finding.OUT_OF_WORK;
        }
        KdTree tree = new KdTree(blocks(boxes), null, space, Detail.FINE);
        float[] start = box(run.start(), run.start());
        float[] end = box(run.frame().toBackend(goal[0]), run.frame().toBackend(goal[1]));
        Finding found = flood(new Partition(tree, run.clock()), end, start, work);
        return found == Finding.OUT_OF_WORK ? flood(new Partition(tree, run.clock()), start, end, work) : found;
    }

    private float[] box(float[] low, float[] high) {
        int[] positions = run.model().model().positions();
        float[] box = new float[6];
        for (int axis = 0; axis < positions.length; axis++) {
            box[axis] = low[positions[axis]];
            box[3 + axis] = high[positions[axis]];
        }
        return box;
    }

    /** The cells nearest to the other end come first, so that an open way is soon found. */
    private Finding flood(Partition cells, float[] from, float[] to, long work) {
        MinHeap open = new MinHeap();
        BitSet seen = new BitSet();
        for (int found = cells.findTouching(from); ; found = cells.findNeighbours(open.pop())) {
            run.clock().checkpoint();
            if (cells.isFull() || cells.count() > work) {
                return cells.isFull() ? Finding.MAYBE_A_WAY : Finding.OUT_OF_WORK;
            }
            for (int i = 0; i < found; i++) {
                int cell = cells.neighbour(i);
                if (!cells.isSolid(cell) && !seen.get(cell)) {
                    seen.set(cell);
                    float gap = 0;
                    for (int axis = 0; axis < 3; axis++) {
                        gap += Math.max(
                                0, Math.max(cells.low(cell, axis) - to[3 + axis], to[axis] - cells.high(cell, axis)));
                    }
                    if (gap == 0) {
                        return Finding.MAYBE_A_WAY;
                    }
                    open.lower(cell, gap);
                }
            }
            if (open.isEmpty()) {
                return Finding.NO_WAY;
            }
        }
    }

    /** Returns the rounded boxes and the rectangles of maps that matter, or more than a limit of them. Prisms it leaves out. */
    private List<Convex> boxes(long limit) {
        World world = run.query().problem().world();
        double[] low = new double[3];
        double[] high = new double[3];
        for (int axis = 0; axis < space.dimension(); axis++) {
            low[axis] = world.min().get(axis);
            high[axis] = world.max().get(axis);
        }
        Map<Integer, Convex> found = new TreeMap<>();
        run.obstacles().anyNear(AlignedBox.between(low, high), width(), piece -> {
            if (run.obstacles().shape(piece) instanceof AlignedBox box) {
                found.put(piece, box);
            }
            return found.size() > limit;
        });
        return List.copyOf(found.values());
    }

    /** Every block gets some of the clearance that a search keeps for rounding, so that a wall of no thickness has some. */
    private Blocks blocks(List<Convex> boxes) {
        float[][] directions = space.dimension() == 2 ? IN_PLANE : IN_SPACE;
        float[] data = new float[boxes.size() * directions.length * InflatedObstacles.STRIDE];
        int at = 0;
        for (Convex shape : boxes) {
            double reach = shape.radius() + width() / 2;
            for (int k = 0; k < (reach > 0 ? directions.length : 1); k++) {
                float[] direction = directions[k];
                boolean inside = true;
                for (int axis = 0; axis < 3; axis++) {
                    double grown = axis == space.dimension()
                            ? space.half()[axis]
                            : reach * direction[axis] / Workspace.length(direction[0], direction[1], direction[2])
                                    + run.frame().rounding() / 2;
                    float low = (float) (shape.low(axis) - grown - run.frame().center()[axis]);
                    float high = (float) (shape.high(axis) + grown - run.frame().center()[axis]);
                    data[at + axis] = low;
                    data[at + InflatedObstacles.HIGH + axis] = high;
                    inside &= low < space.half()[axis] && high > -space.half()[axis];
                }
                data[at + InflatedObstacles.OPACITY] = 1;
                data[at + InflatedObstacles.LARGE] = 1;
                at += inside ? InflatedObstacles.STRIDE : 0;
            }
        }
        return new Blocks(data, at / InflatedObstacles.STRIDE, false);
    }
}
