package io.github.kinopax.api.backend;

import java.util.Arrays;

/**
 * Kino-PAX's tree and its three passes, kept in a backend's memory. The caller runs the passes in order, and only
 * counters cross to it. A backend grows its memory as the tree needs it.
 *
 * <p>Nodes are numbered in the order in which they join. The root is node 0; it is in V_E and has visited its
 * sub-region. Every region starts with P = 1. A chance is {@code RandomStreams.unit(stream, CHANCE)}.
 */
public interface SearchTree {
    /**
     * Pass 1. With V_E in ascending order, rollout r starts from its node {@code r / branching}, with the random steps
     * and control of {@code RandomStreams.stream(rolloutKey(seed, iteration), r)}. It counts as valid or invalid in
     * the region where it ends, or in its parent's if that is −1. Of the valid rollouts that end in one unvisited
     * sub-region, the one with the lowest index visits it and joins V_U. Any other valid one joins V_U if its chance is
     * below P of its region.
     *
     * @param iteration counted from 1
     * @param branching λ, at least 1. V_E may be empty
     */
    void propagate(int iteration, int branching);

    /** Pass 2. Sets P by {@link Estimates} for each region with a visited sub-region, this iteration's included. */
    void updateEstimates();

    /**
     * Pass 3. Each old node n is in V_E from here on if the chance of {@code RandomStreams.stream(nodeKey(seed,
     * iteration), n)} is below P of its region, and otherwise rests. V_U then joins the tree and V_E, in the order of
     * its rollouts.
     */
    void updateNodeSets(int iteration);

    /** Returns |T|, the number of nodes. */
    int size();

    /** Returns |V_E|, the number of nodes to expand next. */
    int frontierSize();

    /** Returns the lowest node from {@code from} on that joined in the last iteration and is in the goal, or −1. */
    int goalNode(int from);

    /** Returns the nodes from the root to this one, both included. */
    Node[] branch(int node);

    /** Returns a run of nodes. */
    Node[] nodes(int from, int count);

    /** Returns any nodes. A device should fetch them together. */
    default Node[] nodes(int[] listed) {
        return Arrays.stream(listed).mapToObj(node -> nodes(node, 1)[0]).toArray(Node[]::new);
    }

    /**
     * Where a tree starts.
     *
     * @param state as a backend holds it
     * @param region its region
     * @param subRegion its sub-region within that region
     */
    record Root(float[] state, int region, int subRegion) {}

    /**
     * The constants of a search.
     *
     * @param seed of its random streams
     * @param epsilon ε, the least chance of a node's expansion
     * @param delta δ, the prior of a region's free volume
     */
    record Rules(long seed, float epsilon, float delta) {}

    /**
     * A copy of one node.
     *
     * @param parent −1 for the root
     * @param stream that of the rollout that made it, which gives its control and its steps; 0 for the root
     * @param region its region
     * @param state as a backend holds it
     */
    record Node(int parent, int stream, int region, float[] state) {}
}
