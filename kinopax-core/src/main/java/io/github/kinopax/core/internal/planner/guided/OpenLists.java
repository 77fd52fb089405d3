package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.control.Regulators;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;

/**
 * Several orders of the same nodes, which take turns to name the next one to expand, as in multi-heuristic A* (Aine et al., IJRR 35, 2016). No one distance leads to a full
 * state: a pole swings away before it swings up, and a rotor falls while it rights itself. So each order keeps the best
 * nodes in the cells of a grid of its own, and what one finds, the others build on.
 *
 * <p>Keys are in sixteenths of the workspace's side and in octaves of <em>relative cost</em>: what the goal's {@link
 * Regulator} would pay to bring the robot to the goal's posture, wherever it is.
 */
final class OpenLists {
    /** The way left and the relative cost, for each place and level of relative cost. It carries a steady robot to the goal. */
    private static final int STEADY = 0;

    /** The goal's own distance, for each region and level of distance. It closes the last gap. */
    private static final int NEAR = 1;

    /** The way left and the time taken, for each sub-region. It takes a vehicle through turns by a short branch. */
    private static final int TRAVEL = 2;

    private static final int COUNT = 3;

    /** What an expansion adds to the key of its node, in each order. */
    private static final float[] NODE_PENALTIES = {0.1f, 0.3f, 0.5f};

    /** What an expansion adds to the key of its cell. */
    private static final float CELL_PENALTY = 0.5f;

    /** What the time of a longest rollout adds to a key of {@link #TRAVEL}. */
    private static final float LATENESS = 0.2f;

    /** A branch of this many longest rollouts doubles its miss. */
    private static final float DETOUR = 4;

    private static final int PLACES_PER_SIDE = 16;
    private static final int LEVELS_PER_OCTAVE = 4;

    /** Leaves room in a cell's name for any level, which may be negative. */
    private static final long LEVELS = 2048;

    private final RolloutProgram program;
    private final Tree tree;
    private final WorkspaceGuide guide;

    private final int[] positions;

    private final OpenList[] lists = new OpenList[COUNT];
    private final long[] names = new long[COUNT];
    private final int[] cells = new int[COUNT];
    private final float[] keys = new float[COUNT];
    private final float[] place = new float[3];
    private final double[] error;
    private boolean guided;
    private float placeSide;
    private float nearest;
    private int turn;
    private int mostSteps;

    OpenLists(CompiledModel compiled, Tree tree, WorkspaceGuide guide) {
        Model model = compiled.model();
        program = compiled.program();
        this.tree = tree;
        this.guide = guide;

        positions = model.positions();
        error = new double[program.stateSize()];

        Arrays.setAll(lists, order -> new OpenList());
    }

    /** Forgets the last query. The guide is used only if it has begun on this one. */
    void begin(Run run, boolean hasGuide) {
        guided = hasGuide;
        mostSteps = run.scales().mostSteps();
        placeSide = (float) run.scales().taskSide / PLACES_PER_SIDE;
        nearest = Float.POSITIVE_INFINITY;
        turn = 0;
        for (OpenList open : lists) {
            open.clear();
        }
    }

    /** Returns the node to expand next. */
    int next() {
        turn = (turn + 1) % COUNT;
        return lists[turn].isEmpty() ? Tree.ROOT : lists[turn].next(NODE_PENALTIES[turn], CELL_PENALTY);
    }

    /** Returns the lowest key by the goal's own distance so far. */
    float nearest() {
        return nearest;
    }

    /** Returns whether any order wants the end of a valid rollout, which lies this many steps from the root. */
    boolean wants(RolloutBatch batch, int rollout, int depth, Regulators regulators) {
        rank(batch, rollout, depth, regulators);
        nearest = Math.min(nearest, keys[NEAR]);
        boolean wanted = false;
        for (int order = 0; order < COUNT; order++) {

            cells[order] = lists[order].cell(names[order]);
            wanted |= lists[order].wants(cells[order], keys[order]);
        }
        return wanted;
    }

    /** Adds the node of the rollout that was last {@link #wants wanted}. */
    void add(int node) {
        for (int order = 0; order < COUNT; order++) {
            if (lists[order].wants(cells[order], keys[order])) {
                lists[order].add(cells[order], node, keys[order]);
            }
        }
    }

    private void rank(RolloutBatch batch, int rollout, int depth, Regulators regulators) {
        int at = rollout * error.length;
        regulators.subtract(batch.ends, at, regulators.goal, error);
        long placeName = 0;
        for (int axis = 0; axis < positions.length; axis++) {
            place[axis] = batch.ends[at + positions[axis]];
            placeName = placeName * 2 * PLACES_PER_SIDE + (int) (place[axis] / placeSide + PLACES_PER_SIDE);
            error[positions[axis]] = 0;
        }
        int measures = rollout * program.measureCount();
        long region = (long) batch.measures[measures + RolloutProgram.REGION];
        float level = LEVELS_PER_OCTAVE * octaves(batch.measures[measures + Measures.GOAL_DISTANCE]);
        float way = way();
        float relativeCost = octaves(1 + regulators.relativeCost(error));
        long subRegion = (long) batch.measures[measures + RolloutProgram.SUB_REGION];
        set(STEADY, placeName * LEVELS + (int) relativeCost, way + relativeCost);
        set(NEAR, region * LEVELS + (int) level, way + level);
        set(TRAVEL, region << Integer.SIZE | subRegion, way + LATENESS * depth / mostSteps);
    }

    private void set(int order, long name, float key) {
        names[order] = name;
        keys[order] = key;
    }

    /** Returns by how much a node misses the goal. The optimiser can neither cross a wall nor undo a long detour. */
    float miss(int node) {
        for (int axis = 0; axis < positions.length; axis++) {
            place[axis] = tree.state(node, positions[axis]);
        }
        return way()
                + LEVELS_PER_OCTAVE
                        * octaves(tree.measure(node, Measures.GOAL_DISTANCE)
                                * (1 + tree.depth(node) / (DETOUR * mostSteps)));
    }

    private float way() {
        return guided ? guide.distance(place[0], place[1], place[2]) / placeSide : 0;
    }

    /** Returns a logarithm to base 2 that is straight between powers of two, and so the same on every machine. */
    private static float octaves(float value) {
        return Float.floatToRawIntBits(value) * 0x1p-23f - Float.MAX_EXPONENT;
    }
}
