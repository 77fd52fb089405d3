package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.geometry.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tree on the host. A node is its index, which is above its parent's. Nodes lie in pages, so growing never copies
 * them, and a later query reuses the pages.
 */
public final class Tree {
    public static final int ROOT = 0;
    /** Stands for no node. */
    public static final int NONE = -1;

    private static final int PAGE_BITS = 12;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    private static final int PARENT = 0;
    private static final int STEPS = 1;
    private static final int DEPTH = 2;
    private static final int ITERATION = 3;
    private static final int CELL = 4;
    private static final int CUT = 5;
    private static final int FIELDS = 6;

    private final int stateSize;
    private final int controlSize;
    /** A node's floats: its state, the control that led to it, and its measures. */
    private final int width;

    private final int capacity;
    private final float[][] floats;
    private final int[][] fields;
    private int size;
    private boolean anyCut;
    private float nearest;

    public Tree(RolloutProgram program, int capacity) {
        stateSize = program.stateSize();
        controlSize = program.controlSize();
        width = stateSize + controlSize + program.measureCount();
        this.capacity = capacity;
        floats = new float[(capacity >>> PAGE_BITS) + 1][];
        fields = new int[floats.length][];
    }

    public static int bytesPerNode(RolloutProgram program) {
        return Float.BYTES * (program.stateSize() + program.controlSize() + program.measureCount() + FIELDS);
    }

    /** Drops all nodes but a new root. */
    public void plant(float[] state, float[] measures, int cell) {
        clear();
        addRoot(state, measures, cell);
    }

    /** Drops all nodes. */
    public void clear() {
        size = 0;
        anyCut = false;
        nearest = Float.POSITIVE_INFINITY;
    }

    /** Frees the pages that so many nodes do not need. It must hold no more. */
    public void trim(int nodes) {
        Arrays.fill(floats, (nodes >>> PAGE_BITS) + 1, floats.length, null);
        Arrays.fill(fields, (nodes >>> PAGE_BITS) + 1, fields.length, null);
    }

    /** Adds a node that has no parent, and returns it. */
    public int addRoot(float[] state, float[] measures, int cell) {
        int node = append(NONE, 0, 0, cell);
        float[] page = floats[node >>> PAGE_BITS];
        Arrays.fill(page, at(node), at(node) + width, 0);
        System.arraycopy(state, 0, page, at(node), stateSize);
        System.arraycopy(measures, 0, page, at(node) + stateSize + controlSize, measures.length);
        nearest = Math.min(nearest, measures[Measures.GOAL_DISTANCE]);
        return node;
    }

    /** Adds the end of a rollout. The tree must have room. */
    public int add(int parent, RolloutBatch batch, int rollout, int iteration, int cell) {
        int stride = (int) Math.abs(batch.controls[(rollout + 1) * controlSize - 1]);
        int node = append(parent, batch.stepsTaken[rollout] * stride, iteration, cell);
        float[] page = floats[node >>> PAGE_BITS];
        int at = at(node);
        int measures = width - stateSize - controlSize;
        System.arraycopy(batch.ends, rollout * stateSize, page, at, stateSize);
        System.arraycopy(batch.controls, rollout * controlSize, page, at + stateSize, controlSize);
        System.arraycopy(batch.measures, rollout * measures, page, at + stateSize + controlSize, measures);
        float distance = page[at + stateSize + controlSize + Measures.GOAL_DISTANCE];
        nearest = distance < nearest ? distance : nearest;
        return node;
    }

    /** Returns the least distance from the goal of any node. */
    public float nearest() {
        return nearest;
    }

    private int append(int parent, int steps, int iteration, int cell) {
        int node = size++;
        if (fields[node >>> PAGE_BITS] == null) {
            floats[node >>> PAGE_BITS] = new float[width << PAGE_BITS];
            fields[node >>> PAGE_BITS] = new int[FIELDS << PAGE_BITS];
        }
        int[] page = fields[node >>> PAGE_BITS];
        int at = (node & PAGE_MASK) * FIELDS;
        page[at + PARENT] = parent;
        page[at + STEPS] = steps;
        page[at + DEPTH] = parent == NONE ? 0 : depth(parent) + steps;
        page[at + ITERATION] = iteration;
        page[at + CELL] = cell;
        page[at + CUT] = 0;
        return node;
    }

    public int size() {
        return size;
    }

    /** Returns the most nodes that it may hold. */
    public int capacity() {
        return capacity;
    }

    public int parent(int node) {
        return field(node, PARENT);
    }

    /** Returns the steps from a node's parent to it. */
    public int steps(int node) {
        return field(node, STEPS);
    }

    /** Returns the steps from the root to a node. */
    public int depth(int node) {
        return field(node, DEPTH);
    }

    /** Returns a node's sub-region, counted over all regions of the model's grid. */
    public int cell(int node) {
        return field(node, CELL);
    }

    /** Returns whether the way to a node failed verification. Rollouts from it count as invalid. */
    public boolean isCut(int node) {
        return anyCut && field(node, CUT) != 0;
    }

    public float state(int node, int coordinate) {
        return floats[node >>> PAGE_BITS][at(node) + coordinate];
    }

    /** Returns a coordinate of the control that led to a node; 0 for the root. */
    public float control(int node, int coordinate) {
        return state(node, stateSize + coordinate);
    }

    /** Returns one of the measures of the rollout that led to a node. */
    public float measure(int node, int measure) {
        return state(node, stateSize + controlSize + measure);
    }

    public void copyState(int node, float[] to, int at) {
        System.arraycopy(floats[node >>> PAGE_BITS], at(node), to, at, stateSize);
    }

    /** Returns the edges from its root to a node. */
    public List<Segment> branch(int node) {
        List<Segment> branch = new ArrayList<>();
        for (int child = node; parent(child) != NONE; child = parent(child)) {
            float[] page = floats[child >>> PAGE_BITS];
            int control = at(child) + stateSize;
            branch.add(new Segment(
                    Arrays.copyOfRange(page, control, control + controlSize),
                    steps(child),
                    Arrays.copyOfRange(page, at(child), control)));
        }
        Collections.reverse(branch);
        return branch;
    }

    /** Cuts off the node that lies some edges above another, with all that descends from it. */
    private void cutAbove(int node, int edges) {
        int first = node;
        for (int i = 0; i < edges; i++) {
            first = parent(first);
        }
        anyCut = true;
        for (int other = first; other < size; other++) {
            if (other == first || isCut(parent(other))) {
                fields[other >>> PAGE_BITS][(other & PAGE_MASK) * FIELDS + CUT] = 1;
            }
        }
    }

    /** Returns up to this many edges, evenly spread, oldest first. */
    public List<TreeEdge> sample(Frame frame, int edges) {
        List<TreeEdge> sample = new ArrayList<>();
        for (int child : spread(size, edges)) {
            sample.add(new TreeEdge(toUser(frame, parent(child)), toUser(frame, child), field(child, ITERATION)));
        }
        return sample;
    }

    private double[] toUser(Frame frame, int node) {
        return frame.toUser(floats[node >>> PAGE_BITS], at(node));
    }

    private int at(int node) {
        return (node & PAGE_MASK) * width;
    }

    private int field(int node, int field) {
        return fields[node >>> PAGE_BITS][(node & PAGE_MASK) * FIELDS + field];
    }

    /** Verifies the way to a node in the goal, and returns whether it is a true plan. If not, it is cut at its fault. */
    public boolean offer(Run run, int node) {
        run.clock().checkpoint();
        List<Segment> branch = branch(node);
        int fault = run.offer(branch);
        if (fault != Run.ACCEPTED) {
            cutAbove(node, branch.size() - 1 - fault);
        }
        return fault == Run.ACCEPTED;
    }

    /** Returns a copy of a node's state. */
    public float[] state(int node) {
        return Arrays.copyOfRange(floats[node >>> PAGE_BITS], at(node), at(node) + stateSize);
    }

    /** Returns up to so many nodes of a tree of some size, evenly spread, without its root. */
    public static int[] spread(int size, int most) {
        int count = Math.min(most, size - 1);
        return IntStream.range(0, count)
                .map(i -> 1 + (int) ((long) i * (size - 1) / count))
                .toArray();
    }
}
