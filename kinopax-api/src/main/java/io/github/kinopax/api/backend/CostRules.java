package io.github.kinopax.api.backend;

import io.github.kinopax.api.internal.Fma;
import java.util.List;

/**
 * The constants of a {@link CostTree}, and its arithmetic to the bit.
 *
 * <p>A <em>bid</em> is a node's rank, then its number, in one word that a device can lower atomically. The rank is its
 * estimate in whole units, and rises with each expansion. Nodes compete only within a layer of cost-to-come, since estimates
 * from different distances err differently.
 *
 * @param seed of its random streams
 * @param capacity the most nodes, up to {@link #MAX_NODES}
 * @param cellBits cells share a hash table of 2 to this power entries, and those that share one count as one
 * @param slotsPerLayer how many nodes of each layer are expanded in an iteration
 * @param branching λ, the rollouts of each
 * @param minSteps the fewest steps of a rollout
 * @param maxSteps the most
 * @param layersPerCost the layers to a unit of cost-to-come. The last has no end
 * @param ranksPerCost the ranks to a unit of an estimate
 * @param penalty the ranks that an expansion adds to a bid
 * @param margin the ranks by which a candidate may lie behind the holder of a slot
 * @param idleIterations I_max, at least 1
 * @param limits at most one for each coordinate of the control
 */
public record CostRules(
        long seed,
        int capacity,
        int cellBits,
        int slotsPerLayer,
        int branching,
        int minSteps,
        int maxSteps,
        float layersPerCost,
        float ranksPerCost,
        int penalty,
        int margin,
        int idleIterations,
        List<RateLimit> limits) {
    /** The number of layers. */
    public static final int LAYERS = 32;

    /** The low bits of a bid, which name its node. */
    public static final int NODE_BITS = 18;

    /** The most nodes of a tree. */
    public static final int MAX_NODES = 1 << NODE_BITS;

    /** What a slot without a holder has. It is above every bid. */
    public static final int NO_BID = Integer.MAX_VALUE;

    /** The highest rank. */
    public static final int LAST_RANK = (NO_BID >> NODE_BITS) - 1;

    /** Copies the limits. */
    public CostRules {
        limits = List.copyOf(limits);
    }

    /** Returns the number of slots. */
    public int slots() {
        return LAYERS * slotsPerLayer;
    }

    /** Returns the rollouts of an iteration. */
    public int rollouts() {
        return slots() * branching;
    }

    /** Returns the number of steps of a rollout, given its stream. */
    public int steps(int stream) {
        return minSteps
                + (((RandomStreams.bits(stream, RandomStreams.STEPS) >>> 16) * (maxSteps - minSteps + 1)) >>> 16);
    }

    /** Returns one control coordinate of a rollout, given its stream. A third lie on a bound, as quick plans ride those. */
    public static float control(RolloutProgram program, int stream, int coordinate) {
        int share = 3 * (RandomStreams.bits(stream, RandomStreams.CONTROL + coordinate) >>> 9) - (1 << 22);
        float unit = (float) Math.max(0, Math.min(share, 1 << 24)) * 0x1p-24f;
        return Fma.of(unit, program.controlSpan()[coordinate], program.controlLow()[coordinate]);
    }

    /** Returns the entry of the table for a sub-region, which is numbered through all regions. */
    public int cell(int subRegion) {
        return (subRegion * 0x9E3779B9) >>> (Integer.SIZE - cellBits);
    }

    /** Returns the slot that a stream picks in the layer of a cost-to-come. */
    public int slot(int stream, float cost) {
        return (((stream >>> 16) * slotsPerLayer) >>> 16) * LAYERS + Math.min((int) (cost * layersPerCost), LAYERS - 1);
    }

    /** Returns a node's first bid. Of equal ranks the youngest is the lowest. */
    public int bid(int node, float estimate) {
        return rank(estimate) << NODE_BITS | (MAX_NODES - 1 - node);
    }

    /** Returns the node that made a bid. */
    public static int bidder(int bid) {
        return ~bid & (MAX_NODES - 1);
    }

    /** Returns a node's bid after an expansion. */
    public int penalised(int bid) {
        return Math.min((bid >> NODE_BITS) + penalty, LAST_RANK) << NODE_BITS | (bid & (MAX_NODES - 1));
    }

    /** Returns whether an estimate is near enough to a bid, or {@link #NO_BID}, to be worth a node. */
    public boolean contends(float estimate, int bid) {
        return rank(estimate) <= (bid >> NODE_BITS) + margin;
    }

    private int rank(float estimate) {
        return Math.min((int) (estimate * ranksPerCost), LAST_RANK);
    }
}
