package io.github.kinopax.core.internal.guide;

import io.github.kinopax.core.internal.search.Clock;
import java.util.Arrays;

/**
 * The workspace cut into free and solid boxes by a k-d tree. It cuts along the faces of blocks, so that a gap of any
 * width at any offset becomes a cell of its own. A cell is cut only once something asks about it.
 */
final class Partition {
    /** A cell's kind is the axis across which it is cut, or one of these. */
    private static final int FREE = 3;

    private static final int SOLID = 4;
    private static final int UNSEEN = 5;

    private static final int FIRST_CELLS = 1 << 10;
    private static final int MAX_CELLS = 1 << 17;
    private static final int MAX_LISTED = 1 << 22;
    private static final int CHECKPOINT_INTERVAL = 2048;

    /** Small blocks cut no cell below this share of the workspace's scale. */
    private static final float FINEST = 1f / 64;
    /** Longer cells are halved even if empty, since the guide knows only one way out of each. */
    private static final float LONGEST = 0.51f;
    /** A crowded cell is halved unless a face covers this share of it, since small faces would cut slivers. */
    private static final float GOOD_FACE = 0.1f;

    private static final int CROWDED = 4;

    private final InflatedObstacles blocks;
    private final Workspace space;
    private final Detail detail;
    private final Clock clock;
    private final Memory memory;
    private final SplitChooser survey = new SplitChooser();
    private int count = 1;
    private int listed;
    private int surveyed;
    private int lastFree;

    /** The arrays of a partition, which the next one reuses. */
    static final class Memory {
        private float[] boxes = new float[6 * FIRST_CELLS];
        private int[] kinds = new int[FIRST_CELLS];
        private float[] cuts = new float[FIRST_CELLS];
        /** A cut cell's lower half, which its upper half follows; or where an unseen cell's list begins. */
        private int[] firsts = new int[FIRST_CELLS];

        private int[] ends = new int[FIRST_CELLS];
        private int[] stack = new int[FIRST_CELLS];
        private int[] found = new int[FIRST_CELLS];
        /** Where the blocks that overlap each cell lie in their array. */
        private int[] lists = new int[8 * FIRST_CELLS];

        private void reserve(int cells, int entries) {
            if (cells > kinds.length) {
                int size = 2 * kinds.length;
                boxes = Arrays.copyOf(boxes, 6 * size);
                kinds = Arrays.copyOf(kinds, size);
                cuts = Arrays.copyOf(cuts, size);
                firsts = Arrays.copyOf(firsts, size);
                ends = Arrays.copyOf(ends, size);
                stack = Arrays.copyOf(stack, size);
                found = Arrays.copyOf(found, size);
            }
            if (entries > lists.length) {
                lists = Arrays.copyOf(lists, 2 * entries);
            }
        }
    }

    Partition(InflatedObstacles blocks, Workspace space, Detail detail, Clock clock, Memory memory) {
        this.blocks = blocks;
        this.space = space;
        this.detail = detail;
        this.clock = clock;
        this.memory = memory;
        memory.reserve(1, blocks.count());
        for (; listed < blocks.count(); listed++) {
            memory.lists[listed] = listed * InflatedObstacles.STRIDE;
        }
        for (int axis = 0; axis < 3; axis++) {
            memory.boxes[axis] = -space.half()[axis];
            memory.boxes[3 + axis] = space.half()[axis];
        }
        memory.kinds[0] = UNSEEN;
        memory.firsts[0] = 0;
        memory.ends[0] = listed;
    }

    /** Returns a number above that of every cell so far. */
    int count() {
        return count;
    }

    boolean isSolid(int cell) {
        return memory.kinds[cell] == SOLID;
    }

    float low(int cell, int axis) {
        return memory.boxes[6 * cell + axis];
    }

    float high(int cell, int axis) {
        return memory.boxes[6 * cell + 3 + axis];
    }

    /** Returns the cell of a point, or the nearest one. */
    int locate(float[] point) {
        int cell = 0;
        for (int kind = kind(cell); kind < FREE; kind = kind(cell)) {
            cell = memory.firsts[cell] + (point[kind] < memory.cuts[cell] ? 0 : 1);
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
                float toCut = memory.cuts[cell] - from[kind];
                int near = enters * move[kind] < toCut ? 0 : 1;
                int far = leaves * move[kind] < toCut ? 0 : 1;
                if (near != far) {
                    memory.stack[top++] = memory.firsts[cell] + far;
                    memory.stack[top++] = Float.floatToRawIntBits(leaves);
                    leaves = toCut / move[kind];
                }
                cell = memory.firsts[cell] + near;
            } else if (kind == SOLID) {
                return enters;
            } else {
                lastFree = cell;
                if (top == 0) {
                    return limit;
                }
                enters = leaves;
                leaves = Float.intBitsToFloat(memory.stack[--top]);
                cell = memory.stack[--top];
            }
        }
    }

    /** Returns the last free cell of the last {@link #cast}, which must have begun in one. */
    int lastFree() {
        return lastFree;
    }

    /** Finds the cells that touch one, itself included, and returns their number. */
    int findNeighbours(int of) {
        int neighbours = 0;
        int top = 0;
        int cell = 0;
        while (true) {
            int kind = kind(cell);
            if (kind < FREE) {
                boolean below = low(of, kind) <= memory.cuts[cell];
                memory.stack[top] = memory.firsts[cell] + 1;
                top += below && high(of, kind) >= memory.cuts[cell] ? 1 : 0;
                cell = memory.firsts[cell] + (below ? 0 : 1);
            } else {
                memory.found[neighbours++] = cell;
                if (top == 0) {
                    return neighbours;
                }
                cell = memory.stack[--top];
            }
        }
    }

    /** Returns one of the cells that were last {@link #findNeighbours found}. */
    int neighbour(int index) {
        return memory.found[index];
    }

    private int kind(int cell) {
        if (memory.kinds[cell] == UNSEEN) {
            examine(cell);
        }
        return memory.kinds[cell];
    }

    private void examine(int cell) {
        survey.begin(memory.boxes, 6 * cell, space.dimension());
        for (int i = memory.firsts[cell]; i < memory.ends[cell] && !survey.filled; i++) {
            if (++surveyed % CHECKPOINT_INTERVAL == 0) {
                clock.checkpoint();
            }
            survey.add(blocks.data, memory.lists[i]);
        }
        int longest = survey.longestAxis();
        float length = survey.canHalve(longest) ? survey.side(longest) / space.scale() : 0;
        boolean small = !survey.anyLarge;
        boolean crowded = memory.ends[cell] - memory.firsts[cell] > CROWDED;
        if (survey.filled) {
            memory.kinds[cell] = SOLID;
        } else if (count + 2 > MAX_CELLS || listed > MAX_LISTED || (small && length < FINEST)) {
            memory.kinds[cell] = survey.shade() >= SplitChooser.OPAQUE ? SOLID : FREE;
        } else if (survey.faceAxis < 0 || (small && survey.shade() < detail.freeShade)) {
            memory.kinds[cell] = FREE;
            if (length > LONGEST) {
                cut(cell, longest, survey.middle(longest));
            }
        } else if (crowded && survey.faceShare < GOOD_FACE && length > FINEST) {
            cut(cell, longest, survey.middle(longest));
        } else {
            cut(cell, survey.faceAxis, survey.faceAt);
        }
    }

    private void cut(int cell, int axis, float at) {
        int first = memory.firsts[cell];
        int end = memory.ends[cell];
        memory.reserve(count + 2, listed + 2 * (end - first));
        float[] data = blocks.data;
        int[] lists = memory.lists;
        for (int upper = 0; upper < 2; upper++) {
            int half = count + upper;
            System.arraycopy(memory.boxes, 6 * cell, memory.boxes, 6 * half, 6);
            memory.boxes[6 * half + 3 * (1 - upper) + axis] = at;
            memory.kinds[half] = UNSEEN;
            memory.firsts[half] = listed;
            for (int i = first; i < end; i++) {
                int block = lists[i];
                lists[listed] = block;
                listed += (upper == 0 ? data[block + axis] < at : data[block + InflatedObstacles.HIGH + axis] > at)
                        ? 1
                        : 0;
            }
            memory.ends[half] = listed;
        }
        memory.kinds[cell] = axis;
        memory.cuts[cell] = at;
        memory.firsts[cell] = count;
        count += 2;
    }
}
