package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.internal.Fma;

/** The rollouts of one iteration, each from a node of a {@link Tree}. A rollout is its index. */
public final class Batch {
    /** The most rollouts of an iteration. */
    public static final int CAPACITY = 512;

    private final RolloutProgram program;
    private final Tree tree;
    private final SplitMix64 random;
    private final int subRegions;
    private final int stateSize;
    private final int controlSize;
    private final int measureCount;
    private final RolloutBatch rollouts;
    private final int[] parents = new int[CAPACITY];
    private final int[] children = new int[CAPACITY];
    private int mostSteps;
    private int size;
    private int iteration;

    public Batch(RolloutProgram program, Tree tree, SplitMix64 random, int subRegions) {
        this.program = program;
        this.tree = tree;
        this.random = random;
        this.subRegions = subRegions;
        stateSize = program.stateSize();
        controlSize = program.controlSize();
        measureCount = program.measureCount();
        mostSteps = program.maxSteps();
        rollouts = new RolloutBatch(program, CAPACITY);
    }

    /** Returns the most steps of a rollout of random duration. */
    public int mostSteps() {
        return mostSteps;
    }

    public void setMostSteps(int steps) {
        mostSteps = steps;
    }

    public void clear(int nextIteration) {
        size = 0;
        iteration = nextIteration;
    }

    public int iteration() {
        return iteration;
    }

    public int size() {
        return size;
    }

    /** Adds a rollout from a node, and returns it. The caller sets every coordinate of its control. */
    public int add(int node, int steps) {
        tree.copyState(node, rollouts.starts, size * stateSize);
        rollouts.steps[size] = steps;
        setStride(size, 1);
        parents[size] = node;
        children[size] = Tree.NONE;
        return size++;
    }

    /** Adds a rollout whose duration is uniformly random. The caller sets every coordinate of its control. */
    public int addOfRandomDuration(int node) {
        return add(node, program.minSteps() + random.below(mostSteps - program.minSteps() + 1));
    }

    /** Adds a rollout whose control and duration are uniformly random, as in Kino-PAX. */
    public int addRandom(int node) {
        int rollout = addOfRandomDuration(node);
        for (int i = 0; i < controlSize - 1; i++) {
            setControlShare(rollout, i, random.unit());
        }
        return rollout;
    }

    /** Sets a coordinate of a control by its share of the way from its least to its greatest value, clamped. */
    public void setControlShare(int rollout, int coordinate, float share) {
        float within = Float.isNaN(share) ? 0 : Math.max(0, Math.min(share, 1));
        rollouts.controls[rollout * controlSize + coordinate] =
                Fma.of(within, program.controlSpan()[coordinate], program.controlLow()[coordinate]);
    }

    /** Sets a coordinate of a control to a value within its bounds. */
    public void setControl(int rollout, int coordinate, float value) {
        rollouts.controls[rollout * controlSize + coordinate] = value;
    }

    /** Says how many of the model's steps each of a rollout's own stands for, less than 0 to run backward. */
    public void setStride(int rollout, int stride) {
        setControl(rollout, controlSize - 1, stride);
    }

    /** Returns the share that stands for a value of a control's coordinate. */
    public float shareOf(int coordinate, float value) {
        return (value - program.controlLow()[coordinate]) / program.controlSpan()[coordinate];
    }

    /** Returns the arrays behind it. */
    public RolloutBatch rollouts() {
        return rollouts;
    }

    public void rollOut(Engine engine) {
        rollouts.resize(size);
        engine.rollOut(rollouts);
    }

    /** Returns the node that a rollout starts from. */
    public int parent(int rollout) {
        return parents[rollout];
    }

    /** Returns whether a rollout may join the tree. */
    public boolean isValid(int rollout) {
        return rollouts.valid[rollout] && !tree.isCut(parents[rollout]);
    }

    /** Returns the model's cost of the steps that a rollout took. */
    public float cost(int rollout) {
        return rollouts.costs[rollout];
    }

    /** Returns how many of the model's steps a rollout has covered. */
    public int stepsTaken(int rollout) {
        return rollouts.stepsTaken[rollout] * (int) Math.abs(rollouts.controls[(rollout + 1) * controlSize - 1]);
    }

    /** Returns a coordinate of a rollout's last state. */
    public float end(int rollout, int coordinate) {
        return rollouts.ends[rollout * stateSize + coordinate];
    }

    public float measure(int rollout, int measure) {
        return rollouts.measures[rollout * measureCount + measure];
    }

    /** Returns the sub-region in which a valid rollout ends, counted over all regions of the model's grid. */
    public int cell(int rollout) {
        return cellOf(rollouts.measures, rollout * measureCount);
    }

    /** Returns the same for any state, whose measures begin at an index. */
    public int cellOf(float[] measures, int at) {
        int region = (int) measures[at + RolloutProgram.REGION];
        return region * subRegions + (int) measures[at + RolloutProgram.SUB_REGION];
    }

    /** Returns whether a rollout has joined the tree. */
    public boolean isKept(int rollout) {
        return children[rollout] != Tree.NONE;
    }

    /** Returns the node at the end of a valid rollout, which joins the tree unless it already has. */
    public int keep(int rollout) {
        if (children[rollout] == Tree.NONE) {
            children[rollout] = tree.add(parents[rollout], rollouts, rollout, iteration, cell(rollout));
        }
        return children[rollout];
    }
}
