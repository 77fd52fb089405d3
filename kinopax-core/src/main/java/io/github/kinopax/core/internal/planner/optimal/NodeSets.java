package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.core.internal.search.NodeQueue;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;

/**
 * What Kino-PAX+ knows of each node: its cost-to-come, and whether it is active, inactive or terminal.
 *
 * <p>The paper expands every active node in every iteration, which suits a GPU. Here the active nodes queue in layers
 * of cost-to-come, and each layer in turn gives the one with the lowest estimate of a whole plan's cost. So a gain made
 * early in a plan reaches the goal in a few iterations, and no layer starves another.
 */
final class NodeSets {
    static final int BYTES_PER_NODE = 2 * Float.BYTES + 1 + Cells.BYTES_PER_NODE + NodeQueue.BYTES_PER_NODE;

    private static final int LAYERS = 32;

    /** What an expansion adds to a node's key, as a share of the best plan's cost. */
    private static final float PENALTY = 0.01f;

    /** The turns that a node sits out when an ancestor is beaten (I_max). */
    private static final int IDLE_TURNS = 5;

    /** The chance that a node is drawn from the whole tree, so that a wrong estimate starves none. */
    private static final float UNGUIDED = 0.03f;

    private static final byte ACTIVE = 0;
    private static final byte ACTIVE_FOR_GOOD = 1;
    private static final byte TERMINAL = 2;

    private final Tree tree;
    private final SplitMix64 random;
    private final Cells cells = new Cells();
    private final NodeQueue[] layers = new NodeQueue[LAYERS];
    private float[] costs = new float[0];
    private float[] estimates = new float[0];
    private byte[] sets = new byte[0];
    private float scale;
    private int turn;

    NodeSets(Tree tree, SplitMix64 random) {
        this.random = random;
        this.tree = tree;
        Arrays.setAll(layers, layer -> new NodeQueue());
    }

    /** Forgets all nodes, and makes room for this many on the way to plans of about this cost. */
    void clear(int nodes, float planCost) {
        if (costs.length < nodes) {
            costs = new float[nodes];
            estimates = new float[nodes];
            sets = new byte[nodes];
        }
        cells.clear(nodes);
        for (NodeQueue layer : layers) {
            layer.clear();
        }
        scale = planCost;
        turn = 0;
    }

    float cost(int node) {
        return costs[node];
    }

    /** Returns whether a node with this estimate of a whole plan's cost would take a cell. The first of equals stays. */
    boolean wouldHold(int cell, float estimate) {
        int holder = cells.holder(cell);
        return holder == Tree.NONE || estimate < estimates[holder] || tree.isCut(holder);
    }

    /** Makes a node active and the holder of its cell. The last holder is terminal for good. */
    void activate(int node, int cell, float cost, float estimate) {
        int beaten = cells.holder(cell);
        if (beaten > Tree.ROOT) {
            sets[beaten] = TERMINAL;
        }
        cells.give(cell, node);
        costs[node] = cost;
        estimates[node] = estimate;
        sets[node] = ACTIVE;
        layers[Math.min((int) (LAYERS * cost / scale), LAYERS - 1)].add(node, estimate);
    }

    /** Notes a node of a chain that holds no cell, and so does not queue. */
    void passThrough(int node, float cost) {
        costs[node] = cost;
        sets[node] = ACTIVE_FOR_GOOD;
    }

    /** Notes a node that is never expanded, since it is in the goal. */
    void close(int node) {
        sets[node] = TERMINAL;
    }

    /** Returns whether a node is of no more use to plans that must cost less than a bound. */
    boolean isTerminal(int node, float bound) {
        return sets[node] == TERMINAL || costs[node] >= bound || tree.isCut(node);
    }

    /** Returns the node to expand next. The root is never terminal, so there always is one. */
    int next(float bound) {
        int any = random.unit() < UNGUIDED ? random.below(tree.size()) : Tree.NONE;
        if (any != Tree.NONE && !isTerminal(any, bound)) {
            return any;
        }
        for (int tried = 0; tried < LAYERS; tried++) {
            turn = (turn + 1) % LAYERS;
            int node = prune(layers[turn], bound);
            if (node != Tree.NONE) {
                return node;
            }
        }
        return Tree.ROOT;
    }

    /** The paper's second pass, made only for the nodes that reach the head of a layer. Returns its first active one. */
    private int prune(NodeQueue layer, float bound) {
        for (int looked = 0; looked < LAYERS && !layer.isEmpty(); looked++) {
            float key = layer.lowestKey();
            int node = layer.poll();
            if (isTerminal(node, bound)) {
                continue;
            }
            if (sets[node] == ACTIVE && hasBeatenAncestor(node)) {
                sets[node] = ACTIVE_FOR_GOOD;
                layer.add(node, key + IDLE_TURNS * PENALTY * scale);
            } else {
                layer.add(node, key + PENALTY * scale);
                return node;
            }
        }
        return Tree.NONE;
    }

    private boolean hasBeatenAncestor(int node) {
        int ancestor = tree.parent(node);
        while (ancestor != Tree.NONE && sets[ancestor] != TERMINAL) {
            ancestor = tree.parent(ancestor);
        }
        return ancestor != Tree.NONE;
    }
}
