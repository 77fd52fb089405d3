package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;

/**
 * The share of each batch that no guide steers. It keeps the search probabilistically complete, and grows while the
 * search stalls. Like Kino-PAX, it favours regions that are free, little covered and little tried, and keeps a child
 * that is the first in its sub-region.
 */
final class Exploration {
    /** Rollouts without progress that earn each later batch one more rollout from here. */
    private static final int STALL_PER_ROLLOUT = 384;
    /** The best of this many random regions is expanded. */
    private static final int TOURNAMENT = 4;
    /** The rollouts that a node gets at a time. */
    private static final int BRANCHING = 4;

    private static final int NODE = 0;
    private static final int COVERED = 1;
    private static final int VALID = 2;
    private static final int TRIED = 3;
    private static final int FIELDS = 4;

    private final Tree tree;
    private final SplitMix64 random;
    private final float epsilon;
    private final int subRegions;
    private final long[] visited;
    private final int[] regions;
    private final int[] occupied;
    private int occupiedCount;
    /** The nodes below this one are entered in the regions. A search that never stalls enters none. */
    private int entered;

    private long stall;
    private int first;

    Exploration(Tree tree, SplitMix64 random, Grid grid, float epsilon) {
        this.tree = tree;
        this.random = random;
        this.epsilon = epsilon;
        subRegions = grid.subRegionCount();
        visited = new long[grid.regionCount() * subRegions / Long.SIZE + 1];
        regions = new int[grid.regionCount() * FIELDS];
        occupied = new int[grid.regionCount()];
    }

    /** Forgets the last query, whose nodes the tree must still hold. */
    void clear() {
        if (entered > visited.length) {
            Arrays.fill(visited, 0);
        } else {
            for (int node = 0; node < entered; node++) {
                visited[tree.cell(node) / Long.SIZE] = 0;
            }
        }
        for (int i = 0; i < occupiedCount; i++) {
            regions[occupied[i] * FIELDS + COVERED] = 0;
        }
        occupiedCount = 0;
        entered = 0;
        stall = 0;
    }

    /** Adds its rollouts to those of the strategy. */
    void propose(Batch batch) {
        first = batch.size();
        int nodes = (int) Math.min(stall / STALL_PER_ROLLOUT, Batch.CAPACITY - Strategy.MAX_ROLLOUTS) / BRANCHING;
        if (nodes > 0) {
            enterNewNodes();
        }
        for (int i = 0; i < nodes; i++) {
            int node = random.unit() < epsilon ? random.below(tree.size()) : promisingNode();
            for (int k = 0; k < BRANCHING; k++) {
                batch.addRandom(node);
            }
        }
        if (nodes == 0 && (first == 0 || random.unit() < epsilon)) {
            batch.addRandom(random.below(tree.size()));
        }
    }

    private int promisingNode() {
        int best = 0;
        float bestScore = -1;
        for (int i = 0; i < TOURNAMENT; i++) {
            int at = occupied[random.below(occupiedCount)] * FIELDS;
            float tried = regions[at + TRIED];
            float free = (regions[at + VALID] + 1) / (tried + 1);
            float score = free * free / ((1 + regions[at + COVERED]) * (1 + tried * tried));
            if (score > bestScore) {
                bestScore = score;
                best = at;
            }
        }
        return regions[best + NODE];
    }

    /** Notes whether some rollouts brought the search nearer to the goal. */
    void note(boolean advanced, int rollouts) {
        stall = advanced ? stall / 2 : stall + rollouts;
    }

    /** Keeps children of its own rollouts. */
    void review(Batch batch) {
        for (int rollout = first; rollout < batch.size(); rollout++) {
            enterNewNodes();
            int at = tree.cell(batch.parent(rollout)) / subRegions * FIELDS;
            boolean valid = batch.isValid(rollout);
            if (regions[at + TRIED] < Integer.MAX_VALUE - 1) {
                regions[at + TRIED]++;
                regions[at + VALID] += valid ? 1 : 0;
            }
            if (valid && (!isVisited(batch.cell(rollout)) || random.unit() < epsilon)) {
                batch.keep(rollout);
            }
        }
    }

    private boolean isVisited(int cell) {
        return (visited[cell / Long.SIZE] & (1L << cell)) != 0;
    }

    private void enterNewNodes() {
        for (; entered < tree.size(); entered++) {
            int cell = tree.cell(entered);
            int at = cell / subRegions * FIELDS;
            if (regions[at + COVERED] == 0) {
                occupied[occupiedCount++] = cell / subRegions;
                regions[at + VALID] = 0;
                regions[at + TRIED] = 0;
            }
            regions[at + NODE] = entered;
            regions[at + COVERED] += isVisited(cell) ? 0 : 1;
            visited[cell / Long.SIZE] |= 1L << cell;
        }
    }
}
