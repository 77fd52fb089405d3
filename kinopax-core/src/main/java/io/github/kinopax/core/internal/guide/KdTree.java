package io.github.kinopax.core.internal.guide;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The workspace cut into free and solid boxes by a k-d tree (Bentley, CACM 18, 1975). It cuts along the faces of
 * blocks, so that a gap of any width at any offset becomes a cell of its own. A cell is cut only once something asks
 * about it, and stays cut for as long as the world is the same.
 */
final class KdTree {
    /** A cell's kind is the axis across which it is cut, or one of these. */
    static final int FREE = 3;

    static final int SOLID = 4;
    static final int UNSEEN = 5;

    /** The most cells, and the most blocks in their lists, that one query sees. */
    static final int MAX_CELLS = 1 << 17;

    static final int MAX_LISTED = 1 << 22;

    /** Small blocks cut no cell below this share of the workspace's scale. */
    private static final float FINEST = 1f / 64;

    /** Longer cells are halved even if empty, since the guide knows only one way out of each. */
    private static final float LONGEST = 0.51f;

    /** A crowded cell is halved unless a face covers this share of it, since small faces would cut slivers. */
    private static final float GOOD_FACE = 0.1f;

    private static final int CROWDED = 4;

    final Blocks blocks;
    final Cell root;

    /** There is none in a world of boxes and spheres. */
    final @Nullable ShapeProbe probe;

    private final Workspace space;
    private final Detail detail;
    private final SplitChooser chooser = new SplitChooser();
    private int cells;
    private int listed;

    static final class Cell {
        /** Its lower corner, then its upper. */
        final float[] box;

        /** Where the blocks that overlap it lie in their array. */
        final int[] blocks;

        int kind = UNSEEN;

        /** Its kind if it must stay whole. */
        int uncutKind;

        float cut;

        /** Whether it is known to be far from all that the probe sees. */
        boolean plain;

        Cell[] halves = {};

        Cell(float[] box, int[] blocks) {
            this.box = box;
            this.blocks = blocks;
        }
    }

    KdTree(Blocks blocks, @Nullable ShapeProbe probe, Workspace space, Detail detail) {
        this.probe = probe;
        this.blocks = blocks;
        this.space = space;
        this.detail = detail;
        float[] half = space.half();
        root = new Cell(new float[] {-half[0], -half[1], -half[2], half[0], half[1], half[2]}, new int[blocks.count()]);
        Arrays.setAll(root.blocks, i -> i * InflatedObstacles.STRIDE);
    }

    /** Returns whether its queries together have cut more than one may, so that it should be dropped. */
    boolean isOvergrown() {
        return cells > MAX_CELLS || listed > MAX_LISTED;
    }

    /** Finds the kind of a cell that is unseen. */
    void examine(Cell cell) {
        chooser.begin(cell.box, space.dimension());
        for (int i = 0; i < cell.blocks.length && !chooser.filled; i++) {
            chooser.add(blocks.data(), cell.blocks[i]);
        }
        int longest = chooser.longestAxis();
        float length = chooser.canHalve(longest) ? chooser.side(longest) / space.scale() : 0;
        boolean small = !chooser.anyLarge;
        cell.uncutKind = chooser.filled || chooser.shade() >= SplitChooser.OPAQUE ? SOLID : FREE;
        if (probe != null && !cell.plain && !chooser.filled) {
            cell.plain = !probe.isNear(cell.box);
            if (!cell.plain && length * space.scale() > probe.finest) {
                cut(cell, longest, chooser.middle(longest));
                return;
            }
            if (!cell.plain && probe.fills(cell.box)) {
                cell.uncutKind = SOLID;
                cell.kind = SOLID;
                return;
            }
            cell.plain = true;
        }
        if (chooser.filled || (small && length < FINEST)) {
            cell.kind = cell.uncutKind;
        } else if (chooser.faceAxis < 0 || (small && chooser.shade() < detail.freeShade)) {
            if (length > LONGEST) {
                cut(cell, longest, chooser.middle(longest));
            } else {
                cell.kind = FREE;
            }
        } else if (cell.blocks.length > CROWDED && chooser.faceShare < GOOD_FACE && length > FINEST) {
            cut(cell, longest, chooser.middle(longest));
        } else {
            cut(cell, chooser.faceAxis, chooser.faceAt);
        }
    }

    private void cut(Cell cell, int axis, float at) {
        Cell[] halves = new Cell[2];
        int[] list = new int[cell.blocks.length];
        for (int upper = 0; upper < 2; upper++) {
            int size = 0;
            for (int block : cell.blocks) {
                list[size] = block;
                size += (upper == 0
                                ? blocks.data()[block + axis] < at
                                : blocks.data()[block + InflatedObstacles.HIGH + axis] > at)
                        ? 1
                        : 0;
            }
            halves[upper] = new Cell(cell.box.clone(), Arrays.copyOf(list, size));
            halves[upper].box[3 * (1 - upper) + axis] = at;
            halves[upper].plain = cell.plain;
            listed += size;
        }
        cell.halves = halves;
        cell.cut = at;
        cell.kind = axis;
        cells += 2;
    }
}
