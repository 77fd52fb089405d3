package io.github.kinopax.core.internal.guide;

import static io.github.kinopax.core.internal.guide.KdTree.FREE;
import static io.github.kinopax.core.internal.guide.KdTree.SOLID;
import static io.github.kinopax.core.internal.guide.KdTree.UNSEEN;

import io.github.kinopax.core.internal.search.Clock;
import java.util.Arrays;

/**
 * The cells of a {@link KdTree} as one query sees them. It numbers them as they are met, and counts only those toward
 * the limits, so that nothing depends on what earlier queries have cut.
 */
final class Partition {
    private static final int FIRST_CELLS = 256;

    /** The clock is asked after cells that list this many blocks. */
    private static final int LONG_LIST = 64;

    private KdTree tree;
    private Clock clock;
    private KdTree.Cell[] cells = new KdTree.Cell[FIRST_CELLS];
    private int[] kinds = new int[FIRST_CELLS];
    private float[] cuts = new float[FIRST_CELLS];

    /** A cut cell's lower half, which its upper half follows. */
    private int[] firsts = new int[FIRST_CELLS];

    private int[] stack = new int[FIRST_CELLS];
    private int[] found = new int[FIRST_CELLS];
    private int count;
    private int listed;
    private int lastFree;

    Partition(KdTree tree, Clock clock) {
        this.tree = tree;
        this.clock = clock;
        meet(tree.root);
    }

    /** Forgets all cells, and starts on another query in the same memory. */
    void begin(KdTree newTree, Clock newClock) {
        tree = newTree;
        clock = newClock;
        Arrays.fill(cells, 0, count, null);
        count = 0;
        listed = 0;
        meet(tree.root);
    }

    /** Returns a number above that of every cell so far. */
    int count() {
        return count;
    }

    boolean isSolid(int cell) {
        return kinds[cell] == SOLID;
    }

    float low(int cell, int axis) {
        return cells[cell].box[axis];
    }

    float high(int cell, int axis) {
        return cells[cell].box[3 + axis];
    }

    /** Returns whether a point is in a cell, which has its lower faces but not its upper ones. */
    boolean holds(int cell, float[] point) {
        float[] box = cells[cell].box;
        return box[0] <= point[0]
                && point[0] < box[3]
                && box[1] <= point[1]
                && point[1] < box[4]
                && box[2] <= point[2]
                && point[2] < box[5];
    }

    /** Returns the cell of a point, or the nearest one. */
    int locate(float[] point) {
        int cell = 0;
        for (int kind = kind(cell); kind < FREE; kind = kind(cell)) {
            cell = firsts[cell] + (point[kind] < cuts[cell] ? 0 : 1);
        }
        return cell;
    }

    /** Returns the share of a move that comes before the first solid cell, or {@code limit} if that is less. */
    float cast(float[] from, float[] move, float limit) {
        int cell = 0;
        int top = 0;
        float enters = 0;
        float leaves = limit;
        while (true) {
            int kind = kind(cell);
            if (kind < FREE) {
                float toCut = cuts[cell] - from[kind];
                int near = enters * move[kind] < toCut ? 0 : 1;
                int far = leaves * move[kind] < toCut ? 0 : 1;
                if (near != far) {
                    stack[top++] = firsts[cell] + far;
                    stack[top++] = Float.floatToRawIntBits(leaves);
                    leaves = toCut / move[kind];
                }
                cell = firsts[cell] + near;
            } else if (kind == SOLID) {
                return enters;
            } else {
                lastFree = cell;
                if (top == 0) {
                    return limit;
                }
                enters = leaves;
                leaves = Float.intBitsToFloat(stack[--top]);
                cell = stack[--top];
            }
        }
    }

    /** Returns the last free cell of the last {@link #cast}, which must have begun in one. */
    int lastFree() {
        return lastFree;
    }

    /** Returns whether it has met too many cells to go on cutting them. */
    boolean isFull() {
        return count + 2 > KdTree.MAX_CELLS || listed > KdTree.MAX_LISTED;
    }

    /** Finds the cells that touch one, itself included, and returns their number. */
    int findNeighbours(int of) {
        return findTouching(cells[of].box);
    }

    /** Does the same for any box, given its lower corner and then its upper. */
    int findTouching(float[] box) {
        int neighbours = 0;
        int top = 0;
        int cell = 0;
        while (true) {
            int kind = kind(cell);
            if (kind < FREE) {
                boolean below = box[kind] <= cuts[cell];
                stack[top] = firsts[cell] + 1;
                top += below && box[3 + kind] >= cuts[cell] ? 1 : 0;
                cell = firsts[cell] + (below ? 0 : 1);
            } else {
                found[neighbours++] = cell;
                if (top == 0) {
                    return neighbours;
                }
                cell = stack[--top];
            }
        }
    }

    /** Returns one of the cells that were last {@link #findNeighbours found}. */
    int neighbour(int index) {
        return found[index];
    }

    private int kind(int cell) {
        if (kinds[cell] == UNSEEN) {
            examine(cell);
        }
        return kinds[cell];
    }

    private void examine(int index) {
        KdTree.Cell cell = cells[index];
        if (cell.kind == UNSEEN) {
            tree.examine(cell);
            if (cell.blocks.length > LONG_LIST) {
                clock.checkpoint();
            }
        }
        kinds[index] = isFull() ? cell.uncutKind : cell.kind;
        if (kinds[index] < FREE) {
            cuts[index] = cell.cut;
            firsts[index] = count;
            meet(cell.halves[0]);
            meet(cell.halves[1]);
        }
    }

    private void meet(KdTree.Cell cell) {
        if (count == found.length) { // That array grows last, in case memory runs out.

            cells = Arrays.copyOf(cells, 2 * count);
            kinds = Arrays.copyOf(kinds, 2 * count);
            cuts = Arrays.copyOf(cuts, 2 * count);
            firsts = Arrays.copyOf(firsts, 2 * count);
            stack = Arrays.copyOf(stack, 2 * count);
            found = Arrays.copyOf(found, 2 * count);
        }
        cells[count] = cell;
        kinds[count++] = UNSEEN;
        listed += cell.blocks.length;
    }
}
