package io.github.kinopax.core.internal.guide;

import static io.github.kinopax.core.internal.guide.Workspace.clamp;

import io.github.kinopax.core.internal.search.Clock;
import io.github.kinopax.core.internal.search.MinHeap;
import java.util.Arrays;

/**
 * A way to the goal from each cell of a {@link Partition}: a door in one of its faces, and a point to make for beyond
 * it. A* (Hart, Nilsson and Raphael, 1968) finds them from the goal toward the start, and goes on whenever a cell is asked about that it has not reached.
 * Solid cells are dear but never forbidden, so every cell has a way.
 */
final class ShortestPaths {
    /** Stands for the cell beyond the goal's. */
    static final int NONE = -1;

    /** How far a way keeps from the edges of a door. This and the next three are shares of the workspace's scale. */
    private static final float DOOR_MARGIN = 0.06f;
    /** A door narrower than this costs extra. */
    private static final float NARROW = 0.03f;
    /** What the narrowest door costs. */
    private static final float NARROW_PENALTY = 0.1f;
    /** What a solid cell costs: more than any likely detour. */
    private static final float SOLID_PENALTY = 64;

    private static final float FINEST_TO_SCALE = 24;

    /** Within so many of the finest cells of either end, none counts as solid: the robot does fit there. */
    private static final float END_CELLS = 3;

    private static final int CHECKPOINT_INTERVAL = 64;

    /** The floats of a cell. The door's lower corner comes first. */
    private static final int DOOR_HIGH = 3;

    private static final int AIM = 6;
    /** The length of the way from the aim on, penalties included. */
    private static final int REST = 9;

    private static final int PRIORITY = 10;
    private static final int PENALTY = 11;
    private static final int FLOATS = 12;

    private static final int STATE = 0;
    private static final int DOOR_AXIS = 1;
    private static final int NEXT = 2;
    private static final int INTS = 3;

    private static final int UNREACHED = 0;
    private static final int REACHED = 1;
    private static final int SETTLED = 2;

    private final Partition cells;
    private final Memory memory;
    private final float scale;

    /** The side of the finest cells along prisms and maps, or 0 if there are none. */
    private final float finest;

    /** What doors are measured against. Among such cells all would be narrow for the workspace. */
    private final float doorScale;

    /** What a unit of length counts for along each axis. */
    private final float[] weights;

    private final float[] start;
    private final float[] goal;
    private final Clock clock;
    private final float[] door = new float[6];
    private final float[] crossing = new float[3];
    private final float[] exit = new float[3];
    private int known;
    private int settled;

    /** The arrays of routes, which the next ones reuse. */
    static final class Memory {
        private final MinHeap open = new MinHeap();
        private float[] floats = new float[256 * FLOATS];
        private int[] ints = new int[256 * INTS];
    }

    ShortestPaths(
            Partition cells,
            float scale,
            float finest,
            float[] weights,
            float[] start,
            float[] goal,
            Clock clock,
            Memory memory) {
        this.cells = cells;
        this.scale = scale;
        this.finest = finest;
        doorScale = finest > 0 ? Math.min(scale, FINEST_TO_SCALE * finest) : scale;
        this.weights = weights;
        this.start = start;
        this.goal = goal;
        this.clock = clock;
        this.memory = memory;
        solve();
    }

    private void solve() {
        int last = cells.locate(goal);
        int first = cells.locate(start);
        meetNewCells();
        for (int cell = 0; cell < known; cell++) {
            memory.ints[cell * INTS + STATE] = UNREACHED;
        }
        System.arraycopy(goal, 0, door, 0, 3);
        System.arraycopy(goal, 0, door, DOOR_HIGH, 3);
        System.arraycopy(goal, 0, exit, 0, 3);
        memory.open.clear();
        reach(last, NONE, 0, 0, 0);
        while (state(first) != SETTLED) {
            settle(memory.open.pop());
        }
    }

    /** Makes the way on from a cell dearer, each time twice as much, and finds all ways anew. */
    void discourage(int cell) {
        ensure(cell);
        int next = next(cell);
        if (next != NONE) {
            toll(next);
            if (finest > 0) {
                tollAround(cell);
            }
            solve();
        }
    }

    private void toll(int cell) {
        int at = cell * FLOATS + PENALTY;
        memory.floats[at] = clamp(2 * memory.floats[at], scale, SOLID_PENALTY / 8 * scale);
    }

    /** Among the finest cells a way would only step aside, so all around a cell's door pay. */
    private void tollAround(int cell) {
        float[] box = new float[6];
        for (int side = 0; side < box.length; side++) {
            box[side] = memory.floats[cell * FLOATS + side] + (side < DOOR_HIGH ? -END_CELLS : END_CELLS) * finest;
        }
        int found = cells.findTouching(box);
        meetNewCells();
        for (int i = 0; i < found; i++) {
            if (cells.neighbour(i) != next(cell)) {
                toll(cells.neighbour(i));
            }
        }
    }

    /** Finds a cell's way, unless it has one. */
    void ensure(int cell) {
        meetNewCells();
        while (state(cell) == UNREACHED) {
            settle(memory.open.pop());
        }
    }

    /** Returns the cell beyond the door of one that has its way. */
    int next(int cell) {
        return memory.ints[cell * INTS + NEXT];
    }

    /** Returns the length of the way from a point in a cell that has its way, and notes its {@link #exit()}. */
    float from(int cell, float[] point) {
        float[] floats = memory.floats;
        int at = cell * FLOATS;
        int axis = memory.ints[cell * INTS + DOOR_AXIS];
        float t = shareBefore(floats[at + axis], point[axis], floats[at + AIM + axis]);
        float toX = floats[at + AIM] - point[0];
        float toY = floats[at + AIM + 1] - point[1];
        float toZ = floats[at + AIM + 2] - point[2];
        float x = clamp(point[0] + t * toX, floats[at], floats[at + DOOR_HIGH]) - point[0];
        float y = clamp(point[1] + t * toY, floats[at + 1], floats[at + DOOR_HIGH + 1]) - point[1];
        float z = clamp(point[2] + t * toZ, floats[at + 2], floats[at + DOOR_HIGH + 2]) - point[2];
        exit[0] = point[0] + x;
        exit[1] = point[1] + y;
        exit[2] = point[2] + z;
        return length(x, y, z) + length(toX - x, toY - y, toZ - z) + floats[at + REST];
    }

    /** Returns where the way that was last measured leaves its cell. */
    float[] exit() {
        return exit;
    }

    /** Returns the share of the shortest way between two points that comes before it touches a plane. */
    private static float shareBefore(float plane, float from, float to) {
        float before = Math.abs(from - plane);
        return before / (before + Math.abs(to - plane) + Float.MIN_NORMAL);
    }

    private int state(int cell) {
        return memory.ints[cell * INTS + STATE];
    }

    private void meetNewCells() {
        if (cells.count() * INTS > memory.ints.length) {
            // The array that is tested grows last, in case memory runs out between the two.
            memory.floats = Arrays.copyOf(memory.floats, 2 * cells.count() * FLOATS);
            memory.ints = Arrays.copyOf(memory.ints, 2 * cells.count() * INTS);
        }
        for (; known < cells.count(); known++) {
            memory.ints[known * INTS + STATE] = UNREACHED;
            memory.floats[known * FLOATS + PENALTY] = 0;
        }
    }

    private void settle(int cell) {
        if (++settled % CHECKPOINT_INTERVAL == 0) {
            clock.checkpoint();
        }
        memory.ints[cell * INTS + STATE] = SETTLED;
        int neighbours = cells.findNeighbours(cell);
        meetNewCells();
        for (int i = 0; i < neighbours; i++) {
            if (state(cells.neighbour(i)) != SETTLED) {
                offer(cells.neighbour(i), cell);
            }
        }
    }

    /** Gives a cell the way through a settled one, if they share a face and that way is its best so far. */
    private void offer(int cell, int next) {
        int across = NONE;
        float width = Float.MAX_VALUE;
        for (int axis = 0; axis < 3; axis++) {
            float low = Math.max(cells.low(cell, axis), cells.low(next, axis));
            float high = Math.min(cells.high(cell, axis), cells.high(next, axis));
            if (low < high) {
                width = Math.min(width, high - low);
            } else if (across == NONE) {
                across = axis;
            } else {
                return;
            }
            float margin = Math.min(DOOR_MARGIN * doorScale, (high - low) / 2);
            door[axis] = low + margin;
            door[DOOR_HIGH + axis] = high - margin;
        }
        int aim = next * FLOATS + AIM;
        float t = shareBefore(door[across], memory.floats[aim + across], start[across]);
        for (int axis = 0; axis < 3; axis++) {
            float onLine = memory.floats[aim + axis] + t * (start[axis] - memory.floats[aim + axis]);
            crossing[axis] = clamp(onLine, door[axis], door[DOOR_HIGH + axis]);
        }
        float tightness = Math.max(0, 1 - width / (NARROW * doorScale));
        float way = from(next, crossing) + penalty(next) + tightness * tightness * NARROW_PENALTY * doorScale;
        float priority = way + penalty(cell) + distance(crossing, start);
        if (state(cell) == UNREACHED || priority < memory.floats[cell * FLOATS + PRIORITY]) {
            reach(cell, next, across, way - distance(crossing, exit), priority);
        }
    }

    private float penalty(int cell) {
        return cells.isSolid(cell) && !isNear(cell, start) && !isNear(cell, goal)
                ? SOLID_PENALTY * scale
                : memory.floats[cell * FLOATS + PENALTY];
    }

    private boolean isNear(int cell, float[] end) {
        float reach = END_CELLS * finest;
        return finest > 0
                && cells.low(cell, 0) >= end[0] - reach
                && cells.high(cell, 0) <= end[0] + reach
                && cells.low(cell, 1) >= end[1] - reach
                && cells.high(cell, 1) <= end[1] + reach
                && cells.low(cell, 2) <= end[2] + reach
                && cells.high(cell, 2) >= end[2] - reach;
    }

    /** Gives a cell the way through {@link #door} and on to {@link #exit}. */
    private void reach(int cell, int next, int doorAxis, float rest, float priority) {
        System.arraycopy(door, 0, memory.floats, cell * FLOATS, 6);
        System.arraycopy(exit, 0, memory.floats, cell * FLOATS + AIM, 3);
        memory.floats[cell * FLOATS + REST] = rest;
        memory.floats[cell * FLOATS + PRIORITY] = priority;
        memory.ints[cell * INTS + STATE] = REACHED;
        memory.ints[cell * INTS + DOOR_AXIS] = doorAxis;
        memory.ints[cell * INTS + NEXT] = next;
        memory.open.lower(cell, priority);
    }

    private float length(float x, float y, float z) {
        return Workspace.length(weights[0] * x, weights[1] * y, weights[2] * z);
    }

    float distance(float[] a, float[] b) {
        return length(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    }
}
