package io.github.kinopax.api.backend;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The tree of Kino-PAX+ (Perrault, Ho and Lahijanian, arXiv:2602.02846) and its three passes, kept in a backend's memory.
 * The caller runs the passes in order, and only counters cross to it.
 *
 * <p>Each cell remembers the least estimate of a plan's cost that has reached it. A node is <em>beaten</em> once that is
 * below its own. The nodes that are expanded, V_A, are the holders of a fixed number of slots, for which all nodes that
 * are neither terminal nor inactive bid anew in each iteration. {@link CostRules} has the arithmetic.
 *
 * <p>Nodes are numbered in the order in which they join. Those that are planted lie in no cell, and have bid as in {@link
 * #update} of iteration 0. The root, node 0, is never terminal.
 */
public interface CostTree {
    /** Stands for no node. */
    int NONE = -1;

    /**
     * Pass 1. Rollout r starts from the holder of slot {@code r / branching}, or of the next one that has any, round to the
     * first. It takes its steps and control from {@code RandomStreams.stream(rolloutKey(seed, iteration), r)}. Each {@link RateLimit}
     * then clamps its coordinate, but never to beyond the least or the greatest control, {@code low + span}. Its
     * cost-to-come is its parent's plus its own, which counts as 0 unless it is more.
     *
     * <p>Only a valid rollout whose cost-to-come is below the bound goes on. If it is in the goal, that is its estimate, and
     * it is a candidate in the goal's own cell, which forgets all earlier iterations. Any other adds the {@link CostToGo},
     * and is a candidate in its {@link CostRules#cell} if it {@link CostRules#contends} with the bid that holds the {@link
     * CostRules#slot} of its stream.
     *
     * @param iteration counted from 1. The tree must have room for all its rollouts
     */
    void propagate(int iteration, float bound);

    /**
     * Pass 2. Candidates that are beaten drop out. The bid of each holder of a slot is {@link CostRules#penalised}. A holder
     * with a beaten ancestor that has never been inactive is so until the iteration {@link CostRules#idleIterations()} after
     * this one.
     */
    void prune(int iteration);

    /**
     * Pass 3. The candidates join the tree, in the order of their rollouts. A node is terminal for good if it is in the goal,
     * is beaten, or has a cost-to-come that is not below the bound. Each node n that is neither terminal nor inactive bids for
     * the slot of {@code RandomStreams.stream(nodeKey(seed, iteration), n)}, and the lowest bid holds it.
     *
     * @param bound above 0, and never above an earlier one
     * @param cut a node other than the root that is terminal too, with all that now descends from it, or {@link #NONE}
     */
    void update(int iteration, float bound, int cut);

    /** Returns the number of nodes. */
    int size();

    /** Returns the lowest node that joined in the last iteration and is in the goal, or {@link #NONE}. */
    int goalNode();

    /** Returns the least of 0 and the own costs of all valid rollouts so far, or NaN if one was. */
    float leastCost();

    /** Returns the nodes from the root to this one, both included. */
    List<Node> branch(int node);

    /** Returns any nodes. */
    List<Node> nodes(int[] listed);

    /** Returns a run of nodes. */
    default List<Node> nodes(int from, int count) {
        return nodes(IntStream.range(from, from + count).toArray());
    }

    /**
     * A copy of one node.
     *
     * @param parent {@link #NONE} for the root
     * @param control that of the rollout that made it
     * @param steps those that the rollout took
     * @param cost its cost-to-come
     * @param estimate of the cost of a plan through it
     * @param distance its {@link CostToGo#GOAL_DISTANCE}
     * @param state as a backend holds it
     */
    record Node(int parent, float[] control, int steps, float cost, float estimate, float distance, float[] state) {}
}
