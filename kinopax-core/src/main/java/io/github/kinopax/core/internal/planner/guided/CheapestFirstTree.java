package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.control.AffineRate;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.NodeQueue;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;

/**
 * One of {@link TwoTrees}. A node is kept if on some grid it is the first in its cell or much the cheapest, and then
 * queues there by its cost plus a multiple of its {@link TimeToGo}, as in weighted A* (Pohl, 1970). Every grid has its
 * turn. In the open the coarse ones race ahead; a node moves on to a finer one only where most of its rollouts fail.
 */
final class CheapestFirstTree {
    static final int FORWARD = 0;
    static final int BACKWARD = 1;

    /** What a node takes besides its place in the tree, if it holds a cell of every grid. */
    static final int EXTRA_BYTES =
            2 * (Float.BYTES + 1) + Grids.MAX_COUNT * (Holders.BYTES_PER_CELL + NodeQueue.BYTES_PER_NODE);

    private static final int NODES_PER_GRID = 2;
    static final int BRANCHING = 12;

    /** A node takes a cell from its holder if it costs less than this share. */
    private static final float BETTER = 0.9f;

    /** An expansion is cramped if at most this share of its rollouts is valid, and free if at least this one is. */
    private static final double CRAMPED = 0.3;

    private static final double FREE = 0.8;

    /** The share of rollouts that are as long as those of a coarser grid. */
    private static final double LONG = 0.3;

    /** An expansion raises its node's key by this share, or doubles it if no child is kept. */
    private static final float PENALTY = 0.25f;

    final Tree tree;

    /** The node from which the rest looks shortest, and how many seconds that looks to take. */
    int foremost;

    float leastToGo;

    private final int side;
    private final SplitMix64 random;
    private final AffineRate[] drives;
    private final Batch batch;
    private final float dt;
    private final int stateSize;
    private final int leastSteps;
    private final NodeQueue[] queues = new NodeQueue[Grids.MAX_COUNT];
    private final Scouts scouts = new Scouts();

    /** The node, its key and the grid of each expansion of an iteration. */
    private final int[] expanded = new int[Grids.MAX_COUNT * NODES_PER_GRID];

    private final float[] keys = new float[expanded.length];
    private final int[] gridOf = new int[expanded.length];

    private final float[] state;

    /** Each coordinate's offset from the middle of its range, as a share of that range: as drawn, and at rest. */
    private final float[] control;

    private final float[] idle;

    private float[] costs = new float[Batch.CAPACITY];

    /** A bit for each grid on which a node has queued. */
    private byte[] queued = new byte[Batch.CAPACITY];

    /** What the two trees of one query share. */
    record Shared(Grids grids, Holders holders, Meetings meetings, RouteCost costs) {}

    CheapestFirstTree(int side, CompiledModel model, AffineRate[] drives, int capacity, SplitMix64 random) {
        this.side = side;
        this.drives = drives;
        this.random = random;
        tree = new Tree(model.program(), capacity);
        batch = new Batch(model.program(), tree, random, 0);
        dt = (float) model.model().integration().dt();
        leastSteps = model.model().integration().minSteps();
        stateSize = model.program().stateSize();
        state = new float[stateSize];
        control = new float[model.model().controls().size()];
        idle = new float[control.length];
        for (int k = 0; k < idle.length; k++) {
            float zero = batch.shareOf(k, 0);
            idle[k] = zero > 0 && zero < 1 ? zero - 0.5f : 0;
        }
        Arrays.setAll(queues, grid -> new NodeQueue());
    }

    void clear() {
        tree.clear();
        foremost = Tree.ROOT;
        leastToGo = Float.POSITIVE_INFINITY;
        scouts.clear();
        Arrays.stream(queues).forEach(NodeQueue::clear);
    }

    boolean hasRoom() {
        return tree.size() + (expanded.length + Scouts.COUNT) * BRANCHING <= tree.capacity();
    }

    /** Adds a root, at a state as a backend holds it. */
    void addRoot(float[] root, float[] measures, Shared shared, TimeToGo timeToGo) {
        int node = tree.addRoot(root, measures, 0);
        setCost(node, 0);
        shared.holders.reserve(Grids.MAX_COUNT);
        for (int grid = 0; grid < shared.grids.count(); grid++) {
            long cell = shared.grids.cell(grid, root, 0);
            shared.holders.give(shared.holders.find(cell), cell, side, node, 0);
            if (grid <= shared.grids.natural) {
                queues[grid].add(node, shared.grids.greed[grid] * timeToGo.from(root, 0));
            }
        }
    }

    private void setCost(int node, float cost) {
        costs = node < costs.length ? costs : Arrays.copyOf(costs, 2 * node);
        queued = node < queued.length ? queued : Arrays.copyOf(queued, 2 * node);
        costs[node] = cost;
        queued[node] = 0;
    }

    /** Expands the first nodes of each grid, keeps no child whose route must cost more than a bound, and returns the rollouts made. */
    int grow(Engine engine, Shared shared, TimeToGo timeToGo, float bound, boolean scouting) {
        batch.clear(0);
        int expansions = 0;
        for (int grid = 0; grid < shared.grids.count(); grid++) {
            for (int k = 0; k < NODES_PER_GRID && take(grid, shared, expansions); k++) {
                for (int i = 0; i < BRANCHING; i++) {
                    addRollout(expanded[expansions], grid, shared.grids);
                }
                expansions++;
            }
        }
        int queuedRollouts = batch.size();
        if (scouting) {
            sendScouts(shared.grids, timeToGo);
        }
        batch.rollOut(engine);
        shared.holders.reserve(Grids.MAX_COUNT * batch.size());
        for (int e = 0; e < expansions; e++) {
            review(e, shared, timeToGo, bound);
        }
        for (int rollout = 0; scouting && rollout < batch.size(); rollout++) {
            if (rollout >= queuedRollouts && batch.isValid(rollout)) {
                consider(rollout, shared.grids.natural, shared, timeToGo, bound);
            }
            if (rollout >= queuedRollouts ? batch.isValid(rollout) : batch.isKept(rollout)) {
                offerToScouts(rollout, shared, timeToGo);
            }
        }
        return batch.size();
    }

    private void sendScouts(Grids grids, TimeToGo timeToGo) {
        for (int node = scouts.isEmpty() ? 0 : tree.size(); node < tree.size(); node++) {
            int offered = node;
            tree.copyState(node, state, 0);
            scouts.offer(grids.place(state, 0), costs[node], timeToGo.from(state, 0), () -> offered);
        }
        for (int k = 0; k < Scouts.COUNT && !scouts.isEmpty(); k++) {
            int node = scouts.next(grids);
            for (int i = 0; i < BRANCHING; i++) {
                addRollout(node, grids.natural, grids);
            }
        }
    }

    private void offerToScouts(int rollout, Shared shared, TimeToGo timeToGo) {
        float[] ends = batch.rollouts().ends;
        float cost = costOf(rollout, shared);
        scouts.offer(
                shared.grids.place(ends, rollout * stateSize),
                cost,
                timeToGo.from(ends, rollout * stateSize),
                () -> keep(rollout, cost));
    }

    private float costOf(int rollout, Shared shared) {
        return costs[batch.parent(rollout)] + shared.costs.of(batch.cost(rollout), batch.stepsTaken(rollout) * dt);
    }

    /** Keeps the children of one expansion, and decides where its node queues next. */
    private void review(int e, Shared shared, TimeToGo timeToGo, float bound) {
        int valid = 0;
        for (int rollout = e * BRANCHING; rollout < (e + 1) * BRANCHING; rollout++) {
            valid += batch.isValid(rollout) ? 1 : 0;
        }
        int grid = gridOf[e];
        int node = expanded[e];
        boolean cramped = valid <= CRAMPED * BRANCHING && grid + 1 < shared.grids.count();
        boolean free = valid >= FREE * BRANCHING && grid > shared.grids.natural;
        if (cramped && (queued[node] & 2 << grid) == 0 && grid >= shared.grids.natural) {
            queued[node] |= (byte) (2 << grid);
            queues[grid + 1].add(node, keys[e]);
        }
        int before = tree.size();
        int finest = Math.max(shared.grids.natural, free ? grid - 1 : grid);
        for (int rollout = e * BRANCHING; rollout < (e + 1) * BRANCHING; rollout++) {
            if (batch.isValid(rollout)) {
                consider(rollout, finest, shared, timeToGo, bound);
            }
        }
        if (!free && (valid > 0 || !cramped || costs[node] == 0)) {
            queues[grid].add(
                    node, keys[e] + Math.max((tree.size() > before ? PENALTY : 1) * keys[e], shared.grids.hold));
        }
    }

    /** Takes a grid's first node that has not lost its cell for an expansion, and returns whether there is one. */
    private boolean take(int grid, Shared shared, int expansion) {
        NodeQueue queue = queues[grid];
        while (!queue.isEmpty()) {
            float key = queue.lowestKey();
            int node = queue.poll();
            tree.copyState(node, state, 0);
            int place = shared.holders.find(shared.grids.cell(grid, state, 0));
            if (shared.holders.node(place, side) == Tree.NONE || costs[node] <= shared.holders.cost(place, side)) {
                expanded[expansion] = node;
                keys[expansion] = key;
                gridOf[expansion] = grid;
                return true;
            }
        }
        return false;
    }

    /** Three in four coordinates of its control are at a bound or at rest, as in a quick plan. */
    private void addRollout(int node, int grid, Grids grids) {
        int length = random.unit() < LONG ? random.below(grid + 1) : grid;
        int stride = grids.strides[length];
        int most = Math.max(grids.mostSteps[length], leastSteps) / stride;
        int least = Math.max(1, most / 4);
        int steps = least + random.below(most - least + 1);
        int rollout = batch.add(node, steps);

        int signed = side == FORWARD ? stride : -stride;
        batch.setStride(rollout, signed);
        for (int k = 0; k < control.length; k++) {
            int choice = random.below(4);
            control[k] = choice == 0 ? idle[k] : choice == 1 ? random.unit() - 0.5f : choice - 2.5f;
        }
        for (AffineRate drive : drives) {
            drive.clamp(control, tree.state(node, drive.coordinate), 1 / (steps * signed * dt));
        }
        for (int k = 0; k < control.length; k++) {
            batch.setControlShare(rollout, k, 0.5f + control[k]);
        }
    }

    private void consider(int rollout, int finest, Shared shared, TimeToGo timeToGo, float bound) {
        Holders holders = shared.holders;
        float[] ends = batch.rollouts().ends;
        int at = rollout * stateSize;
        float cost = costOf(rollout, shared);
        if (side == FORWARD && batch.measure(rollout, RolloutProgram.IN_GOAL) > 0 && shared.meetings.wants(cost, 0)) {
            shared.meetings.add(keep(rollout, cost), Tree.NONE, cost, 0);
        }
        float toGo = Float.NaN;
        int met = Tree.NONE;
        for (int grid = 0; grid <= finest && !(cost + toGo > bound); grid++) {
            long cell = shared.grids.cell(grid, ends, at);
            int place = holders.find(cell);
            int other = holders.node(place, 1 - side);
            if (other != Tree.NONE && other != met) {
                met = other;
                meet(rollout, cost, other, holders.cost(place, 1 - side), shared);
            }
            if (holders.node(place, side) == Tree.NONE || cost < BETTER * holders.cost(place, side)) {
                toGo = Float.isNaN(toGo) ? timeToGo.from(ends, at) : toGo;
                if (cost + toGo <= bound) {
                    holders.give(place, cell, side, keep(rollout, cost), cost);
                    queues[grid].add(batch.keep(rollout), cost + shared.grids.greed[grid] * toGo);
                    queued[batch.keep(rollout)] |= (byte) (1 << grid);
                    foremost = toGo < leastToGo ? batch.keep(rollout) : foremost;
                    leastToGo = Math.min(leastToGo, toGo);
                }
            }
        }
    }

    private void meet(int rollout, float cost, int other, float otherCost, Shared shared) {
        Meetings meetings = shared.meetings;
        float[] ends = batch.rollouts().ends;
        float whole = cost + otherCost;
        if (meetings.wants(whole, 0)) {
            float gap = shared.grids.gap(ends, rollout * stateSize, meetings.tree(1 - side), other);
            if (meetings.wants(whole, gap) && meetings.isClear(ends, rollout * stateSize, 1 - side, other)) {
                int node = keep(rollout, cost);
                meetings.add(side == FORWARD ? node : other, side == FORWARD ? other : node, whole, gap);
            }
        }
    }

    private int keep(int rollout, float cost) {
        if (!batch.isKept(rollout)) {
            setCost(batch.keep(rollout), cost);
        }
        return batch.keep(rollout);
    }
}
